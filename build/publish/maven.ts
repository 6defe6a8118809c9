// A plain Maven repository takes each file by PUT. With none configured, it is Maven Central.
import { addressInBallConfig } from "../../registry-adapters/config-files.ts";
import { send } from "../../registry-adapters/http/client.ts";
import type { Endpoint } from "../../registry-adapters/http/credentials.ts";
import { fetchFileIfPresent } from "../../registry-adapters/http/fetch.ts";
import { isSuccess } from "../../registry-adapters/http/request.ts";
import { findMavenRepositories } from "../../registry-adapters/maven/config.ts";
import { mavenVersions } from "../../registry-adapters/versions/maven.ts";
import { elementsAt, parseXml } from "../../registry-adapters/xml.ts";
import { bytesOf, inFolder, type OutputFile } from "../../support/file-tree.ts";
import { decodeText } from "../../support/text.ts";
import { mavenCoordinates } from "../targets/java/metadata.ts";
import { toXml } from "../targets/serialize.ts";
import type { TargetPlan } from "../targets/target.ts";
import { type Destination, type PublisherOptions, refusal, VersionTaken } from "./destination.ts";
import { centralDestination, portalVariable } from "./maven-central.ts";
import { artifactFolder, withChecksums } from "./maven-layout.ts";

const METADATA_FILE = "maven-metadata.xml";
const CENTRAL_HOSTS = /^repo1?\.maven\.(apache\.)?org$/;

export async function mavenDestination(
  plan: TargetPlan,
  options: PublisherOptions,
): Promise<Destination> {
  const configured = await addressInBallConfig("maven", options);
  const isCentral = !configured || CENTRAL_HOSTS.test(URL.parse(configured)?.hostname ?? "");
  if (isCentral || portalVariable(options)) return centralDestination(plan, options);

  const [{ url, authority }] = (await findMavenRepositories(options)) as [Endpoint];
  const folder = { url: `${url}/${artifactFolder(plan.name)}`, authority };
  const putAll = async (files: readonly OutputFile[]) => {
    for (const file of files) await put(file, folder, options);
  };
  return {
    name: plan.name,
    version: plan.version,
    address: url,
    credential: authority.credentialFor(new URL(url))?.source,
    // A repository may be open to all, and only an upload would show that it is not.
    loginHint: undefined,
    needs: [],
    async prepare({ isListed }, artifacts) {
      if (isListed) {
        const files = await staleChecksums(folder, options);
        return files.length > 0 ? { files, send: () => putAll(files) } : undefined;
      }
      const all = inFolder(plan.version, artifacts).flatMap(withChecksums);
      const files = await absentFiles(all, folder, options);
      return {
        files: artifacts,
        async send() {
          await putAll(files);
          // Last, so that the version is listed only once it is whole.
          await putAll(withChecksums(await extendedMetadata(plan, folder, options)));
        },
      };
    },
  };
}

const read = (path: string, { url, authority }: Endpoint, options: PublisherOptions) =>
  fetchFileIfPresent(options, { url: `${url}/${path}`, authority });

/** Some servers would silently replace a file, and others refuse the rest of a broken-off upload. */
async function absentFiles(
  files: readonly OutputFile[],
  folder: Endpoint,
  options: PublisherOptions,
) {
  const present = await Promise.all(files.map(({ path }) => read(path, folder, options)));
  return files.filter((file, index) => {
    if (present[index]?.equals(bytesOf(file)) === false) {
      throw new VersionTaken(`${folder.url}/${file.path} exists, with other content`);
    }
    return present[index] === undefined;
  });
}

/** What a run that ended right after writing the listing did not get to. */
async function staleChecksums(folder: Endpoint, options: PublisherOptions) {
  const content = (await read(METADATA_FILE, folder, options)) ?? "";
  const [, ...checksums] = withChecksums({ path: METADATA_FILE, content });
  const present = await Promise.all(checksums.map(({ path }) => read(path, folder, options)));
  return checksums.filter((file, index) => !present[index]?.includes(Buffer.from(file.content)));
}

async function put({ path, content }: OutputFile, folder: Endpoint, options: PublisherOptions) {
  const reply = await send(options.environment, {
    url: `${folder.url}/${path}`,
    authority: folder.authority,
    method: "PUT",
    headers: { "content-type": "application/octet-stream" },
    body: content,
  });
  if (!isSuccess(reply)) throw refusal(reply);
}

async function extendedMetadata(
  { name, version }: TargetPlan,
  folder: Endpoint,
  options: PublisherOptions,
): Promise<OutputFile> {
  const bytes = await read(METADATA_FILE, folder, options);
  const root = bytes && parseXml(decodeText(bytes).text, `${folder.url}/${METADATA_FILE}`);
  const earlier = elementsAt(root, "versioning/versions/version").map(({ text }) => text);
  const versions = [...new Set([...earlier, version])].sort(mavenVersions.compare);
  const versioning = {
    latest: versions.at(-1),
    release: versions.findLast((each) => !each.endsWith("-SNAPSHOT")),
    versions: { version: versions },
    lastUpdated: new Date().toISOString().replace(/\D/g, "").slice(0, 14),
  };
  const content = toXml({ metadata: { ...mavenCoordinates(name), versioning } });
  return { path: METADATA_FILE, content };
}
