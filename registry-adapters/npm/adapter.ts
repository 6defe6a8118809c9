import { isRecord, type JsonRecord } from "../../support/json.ts";
import type { AdapterOptions, Listing, RegistryAdapter, Release } from "../adapter.ts";
import { type Digests, hexOfBase64, verifyDigest } from "../archives/digest.ts";
import { readTar } from "../archives/tar.ts";
import { withHint } from "../hint.ts";
import { parseHttpUrl } from "../http/address.ts";
import type { Endpoint } from "../http/credentials.ts";
import { unreadableReply } from "../http/failures.ts";
import { fetchFile, fetchListing, jsonOf } from "../http/fetch.ts";
import type { HttpReply, HttpRequest } from "../http/request.ts";
import { dateOf, recordOf, textOf } from "../listing-fields.ts";
import { packageFiles } from "../package-files.ts";
import { npmVersions } from "../versions/npm.ts";
import { defaultNpmRegistry, loadNpmConfig, type NpmConfig } from "./config.ts";

interface NpmRelease extends Release {
  readonly tarball: string;
  readonly dist: JsonRecord;
}

// The abbreviated listing is smaller, but has neither the hint nor dates.
const FULL_LISTING = { accept: "application/json" };

export async function openAdapter(options: AdapterOptions): Promise<RegistryAdapter<NpmRelease>> {
  const config = await loadNpmConfig(options);
  const requestTo = async (url: string, { authority }: Endpoint): Promise<HttpRequest> => {
    if (!config.connectionFor(parseHttpUrl(url))) return { url, authority };
    const { pacoteTransport } = await import("./pacote-transport.ts");
    return { url, authority, transport: pacoteTransport(config) };
  };
  return {
    async list({ name, registryUrl }) {
      const registry = await config.registryFor(name, registryUrl);
      const request = await requestTo(`${registry.url}/${name.replace("/", "%2f")}`, registry);
      return fetchListing(options, { ...request, headers: FULL_LISTING }, readPackument);
    },
    async download({ name, registryUrl }, { version, tarball, dist }) {
      const registry = await config.registryFor(name, registryUrl);
      const url = await tarballUrl(tarball, registry, config);
      const archive = await fetchFile(options, await requestTo(url, registry));
      const subject = `npm:${name} ${version}`;
      verifyDigest(archive, digestsOf(dist), subject);
      return packageFiles(readTar(archive, subject, { topFolder: true }), [""]);
    },
  };
}

function readPackument(reply: HttpReply): Listing<NpmRelease> | undefined {
  const packument = jsonOf(reply, "an npm listing");
  const time = recordOf(packument.time);
  const versions = Object.entries(recordOf(packument.versions));
  // What is left of a package whose versions were all unpublished.
  if (versions.length === 0 && (time.unpublished || packument.name)) return undefined;
  if (!isRecord(packument.versions)) throw unreadableReply(reply, "an npm listing");
  const releases = versions.flatMap(([version, entry]) => {
    const manifest = recordOf(entry);
    const dist = recordOf(manifest.dist);
    const tarball = textOf(dist.tarball);
    if (!tarball || !npmVersions.isVersion(version)) return [];
    const deprecated = Boolean(manifest.deprecated);
    const release = { version, deprecated, published: dateOf(time[version]), tarball, dist };
    return withHint<NpmRelease>(release, manifest.ball);
  });
  const tags = Object.entries(recordOf(packument["dist-tags"])).filter(
    (tag): tag is [string, string] => typeof tag[1] === "string" && npmVersions.isVersion(tag[1]),
  );
  return { releases, tags: Object.fromEntries(tags) };
}

/** A mirror may list the default registry's addresses; like npm, fetch those from the mirror. */
async function tarballUrl(tarball: string, registry: Endpoint, { settings }: NpmConfig) {
  if (tarball.startsWith(`${registry.url}/`)) return tarball;
  const url = parseHttpUrl(tarball, `${registry.url}/`);
  const rule = settings.get("replace-registry-host")?.value ?? "npmjs";
  const replaced = rule === "npmjs" ? new URL(await defaultNpmRegistry()).hostname : rule;
  return rule === "always" || url.hostname === replaced ? registry.url + url.pathname : url.href;
}

function digestsOf({ integrity, shasum }: JsonRecord): Digests {
  const listed = [...(textOf(integrity) ?? "").matchAll(/(sha\d+)-([\w+/=]+)/g)].map(
    ([, algorithm = "", digest = ""]) => [algorithm, hexOfBase64(digest)] as const,
  );
  return { sha1: textOf(shasum), ...Object.fromEntries(listed) };
}
