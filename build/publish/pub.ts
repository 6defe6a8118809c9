import { parseHttpUrl } from "../../registry-adapters/http/address.ts";
import { send } from "../../registry-adapters/http/client.ts";
import type { Endpoint } from "../../registry-adapters/http/credentials.ts";
import { statusError, unreadableReply } from "../../registry-adapters/http/failures.ts";
import { jsonOf } from "../../registry-adapters/http/fetch.ts";
import { multipart } from "../../registry-adapters/http/multipart.ts";
import { isSuccess } from "../../registry-adapters/http/request.ts";
import { recordOf, textOf } from "../../registry-adapters/listing-fields.ts";
import {
  DEFAULT_PUB_REGISTRY,
  findPubRegistry,
  PUB_HEADERS,
} from "../../registry-adapters/pub/config.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import type { TargetPlan } from "../targets/target.ts";
import {
  type Destination,
  missingMetadata,
  type PublisherOptions,
  refusal,
  shortDescription,
} from "./destination.ts";

export async function pubDestination(
  { name, version, info }: TargetPlan,
  options: PublisherOptions,
): Promise<Destination> {
  const registry = await findPubRegistry(options);
  const credential = registry.authority.credentialFor(new URL(`${registry.url}/`));
  const isDefault = registry.url === DEFAULT_PUB_REGISTRY;
  return {
    name,
    version,
    address: registry.url,
    credential: credential?.source,
    // Another registry may be open to all; it says so when asked for a place to upload.
    loginHint: isDefault ? registry.authority.hint : undefined,
    needs: [
      ...missingMetadata(info, "description", "readmeText", "licenseText"),
      ...shortDescription(info.description, 512),
    ],
    async prepare({ isListed }, files) {
      if (isListed) return undefined;
      // This checks the token. The place expires, so the upload asks for its own.
      if (credential || !options.dryRun) await uploadPlace(registry, options);
      return { files, send: () => upload(files[0] as OutputFile, registry, options) };
    },
  };
}

async function uploadPlace({ url, authority }: Endpoint, { environment }: PublisherOptions) {
  const request = { url: `${url}/api/packages/versions/new`, headers: PUB_HEADERS, authority };
  const reply = await send(environment, request);
  if (!isSuccess(reply)) throw statusError(reply);
  const place = jsonOf(reply, "a place to upload");
  const target = textOf(place.url);
  if (!target) throw unreadableReply(reply, "a place to upload");
  return { url: parseHttpUrl(target, reply.url).href, fields: recordOf(place.fields) };
}

async function upload(archive: OutputFile, registry: Endpoint, options: PublisherOptions) {
  const { authority } = registry;
  const { url, fields } = await uploadPlace(registry, options);
  const form = multipart([
    ...Object.entries(fields).map(([name, value]) => ({ name, value: String(value) })),
    { name: "file", filename: "package.tar.gz", value: archive.content },
  ]);
  const stored = await send(options.environment, {
    ...form,
    url,
    method: "POST",
    authority,
    followRedirects: false,
    // Nothing is published until the last step.
    repeatable: true,
  });
  if (stored.status >= 400) throw refusal(stored);
  if (!stored.headers.location) throw unreadableReply(stored, "where to finish the upload");
  const finished = await send(options.environment, {
    url: parseHttpUrl(stored.headers.location, stored.url).href,
    headers: PUB_HEADERS,
    authority,
    repeatable: false,
  });
  if (!isSuccess(finished)) throw refusal(finished);
}
