import { send } from "../../registry-adapters/http/client.ts";
import type { Endpoint } from "../../registry-adapters/http/credentials.ts";
import { fetchListing } from "../../registry-adapters/http/fetch.ts";
import { multipart } from "../../registry-adapters/http/multipart.ts";
import { isSuccess } from "../../registry-adapters/http/request.ts";
import { findPypiIndexes } from "../../registry-adapters/pypi/config.ts";
import { normalizePypiName } from "../../registry-adapters/pypi/name.ts";
import { PAGE_HEADERS, readSimplePage } from "../../registry-adapters/pypi/simple-page.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import { sha256 } from "../../support/hash.ts";
import { coreMetadata } from "../pack/python.ts";
import type { TargetPlan } from "../targets/target.ts";
import {
  type Destination,
  type PublisherOptions,
  refusal,
  shortDescription,
} from "./destination.ts";
import { findPypiRepository, type PypiRepository } from "./pypi-config.ts";

/** The form's names for the headers that it does not simply write in lower case. */
const PLURALS: Record<string, string> = {
  Classifier: "classifiers",
  "Project-URL": "project_urls",
};

export async function pypiDestination(
  plan: TargetPlan,
  options: PublisherOptions,
): Promise<Destination> {
  const repository = await findPypiRepository(options);
  const { uploadUrl, indexUrl, authority } = repository;
  const credential = authority.credentialFor(new URL(uploadUrl));
  // Named as a dependency's own, the user's index would be read without its login.
  const [usual] = await findPypiIndexes(options);
  const registryUrl = usual?.url === indexUrl ? undefined : indexUrl;
  return {
    name: plan.name,
    version: plan.version,
    address: uploadUrl,
    registryUrl,
    credential: credential?.source,
    loginHint: authority.hint,
    needs: shortDescription(plan.info.description, 512),
    async prepare({ isListed }, artifacts) {
      // A release is two uploads, and an earlier run may have ended between them.
      const listed = isListed ? await listedFiles(plan.name, registryUrl, options) : [];
      const files = artifacts.filter(({ path }) => !listed.includes(path));
      if (files.length === 0) return undefined;
      return {
        files,
        async send() {
          for (const file of files) await upload(plan, file, repository, options);
        },
      };
    },
  };
}

async function listedFiles(
  name: string,
  registryUrl: string | undefined,
  options: PublisherOptions,
) {
  const [{ url, authority }] = (await findPypiIndexes(options, registryUrl)) as [Endpoint];
  const page = `${url}/${normalizePypiName(name)}/`;
  const request = { url: page, headers: PAGE_HEADERS, authority, acceptsHtml: true };
  const files = await fetchListing(options, request, readSimplePage);
  return files?.map(({ filename }) => filename) ?? [];
}

async function upload(
  plan: TargetPlan,
  { path, content }: OutputFile,
  { uploadUrl: url, authority }: PypiRepository,
  { environment }: PublisherOptions,
): Promise<void> {
  const isWheel = path.endsWith(".whl");
  const fields = Object.entries({
    ":action": "file_upload",
    protocol_version: "1",
    filetype: isWheel ? "bdist_wheel" : "sdist",
    pyversion: isWheel ? "py3" : "source",
    sha256_digest: sha256(content),
    description: plan.info.readmeText ?? "",
  });
  const form = multipart([
    ...fields.map(([name, value]) => ({ name, value })),
    // PyPI takes a release's metadata from the form, and not from the file.
    ...coreMetadata(plan).map(([header, value]) => ({
      name: PLURALS[header] ?? header.toLowerCase().replaceAll("-", "_"),
      value,
    })),
    { name: "content", filename: path, value: content },
  ]);
  const reply = await send(environment, { ...form, url, method: "POST", authority });
  if (!isSuccess(reply)) throw refusal(reply);
}
