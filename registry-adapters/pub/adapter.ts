import { memoizeByValue } from "../../support/memoize.ts";
import type { AdapterOptions, Listing, RegistryAdapter, Release } from "../adapter.ts";
import { verifyDigest } from "../archives/digest.ts";
import { readTar } from "../archives/tar.ts";
import { withHint } from "../hint.ts";
import { parseHttpUrl } from "../http/address.ts";
import { unreadableReply } from "../http/failures.ts";
import { fetchFile, fetchListing, jsonOf } from "../http/fetch.ts";
import type { HttpReply } from "../http/request.ts";
import { dateOf, recordOf, recordsOf, textOf } from "../listing-fields.ts";
import { packageFiles } from "../package-files.ts";
import { pubVersions } from "../versions/pub.ts";
import { findPubRegistry, PUB_HEADERS } from "./config.ts";

interface PubRelease extends Release {
  readonly archiveUrl: string;
  readonly sha256: string | undefined;
}

export function openAdapter(options: AdapterOptions): RegistryAdapter<PubRelease> {
  const registryAt = memoizeByValue((url: string | undefined) => findPubRegistry(options, url));
  return {
    async list({ name, registryUrl }) {
      const { url, authority } = await registryAt(registryUrl);
      const request = { url: `${url}/api/packages/${name}`, headers: PUB_HEADERS, authority };
      return fetchListing(options, request, readListing);
    },
    async download({ name, registryUrl }, { version, archiveUrl, sha256 }) {
      const registry = await registryAt(registryUrl);
      const url = parseHttpUrl(archiveUrl, `${registry.url}/`).href;
      const archive = await fetchFile(options, { url, authority: registry.authority });
      const subject = `pub:${name} ${version}`;
      verifyDigest(archive, { sha256 }, subject);
      return packageFiles(readTar(archive, subject), ["lib/", ""]);
    },
  };
}

function readListing(reply: HttpReply): Listing<PubRelease> {
  const { versions } = jsonOf(reply, "a pub listing");
  if (!Array.isArray(versions)) throw unreadableReply(reply, "a pub listing");
  const releases = recordsOf(versions).flatMap((entry) => {
    const [version, archiveUrl] = [textOf(entry.version), textOf(entry.archive_url)];
    if (!version || !archiveUrl || !pubVersions.isVersion(version)) return [];
    const release: PubRelease = {
      version,
      withdrawn: entry.retracted === true ? "retracted" : undefined,
      published: dateOf(entry.published),
      archiveUrl,
      sha256: textOf(entry.archive_sha256),
    };
    return withHint(release, recordOf(entry.pubspec).ball);
  });
  return { releases };
}
