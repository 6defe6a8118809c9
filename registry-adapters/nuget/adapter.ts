import { BallError } from "../../support/errors.ts";
import type { JsonRecord } from "../../support/json.ts";
import type { AdapterOptions, RegistryAdapter, Release } from "../adapter.ts";
import { type Digests, hexOfBase64, verifyDigest } from "../archives/digest.ts";
import { readZip } from "../archives/zip.ts";
import { percentDecoded, withoutCredentials } from "../http/address.ts";
import type { Endpoint } from "../http/credentials.ts";
import { fetchFile, fetchListing, jsonOf } from "../http/fetch.ts";
import { dateOf, recordOf, recordsOf, textOf } from "../listing-fields.ts";
import { packageFiles } from "../package-files.ts";
import { normalizeNugetVersion, nugetVersions } from "../versions/nuget.ts";
import { findNugetFeeds } from "./config.ts";
import { fetchServiceIndex, type ServiceIndex } from "./service-index.ts";

interface NugetRelease extends Release {
  readonly feed: Feed;
  readonly archiveUrl: string;
  /** The listing's entry, which may hold a hash or lead to one. */
  readonly entry: JsonRecord;
}

// Best first: the older types leave out versions such as 1.0.0-beta.1.
const REGISTRATIONS = ["/3.6.0", "/Versioned", "/3.4.0", "/3.0.0-rc", "/3.0.0-beta", ""].map(
  (suffix) => `RegistrationsBaseUrl${suffix}`,
);

export function openAdapter(options: AdapterOptions): RegistryAdapter<NugetRelease> {
  const feeds = new Map<string, Feed>();
  return {
    async list({ name, registryUrl }) {
      // The first feed that knows a name owns it: no other can slip in a higher version.
      for (const endpoint of await findNugetFeeds(options, name, registryUrl)) {
        const feed = feeds.get(endpoint.url) ?? new Feed(endpoint, options);
        feeds.set(endpoint.url, feed);
        const releases = await feed.releases(name);
        if (releases.length > 0) return { releases };
      }
      return undefined;
    },
    async download({ name }, { version, feed, archiveUrl, entry }) {
      const [archive, digests] = await Promise.all([feed.file(archiveUrl), feed.digests(entry)]);
      const subject = `nuget:${name} ${version}`;
      verifyDigest(archive, digests, subject);
      return packageFiles(readZip(archive, subject, percentDecoded), ["ball/", ""]);
    },
  };
}

class Feed {
  private index: Promise<ServiceIndex> | undefined;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly options: AdapterOptions,
  ) {}

  async releases(id: string): Promise<NugetRelease[]> {
    const resource = await (this.index ??= fetchServiceIndex(this.endpoint, this.options));
    const [registrations, flat] = [
      resource(...REGISTRATIONS),
      resource("PackageBaseAddress/3.0.0"),
    ];
    const items = registrations
      ? await this.registrationItems(`${registrations}/${id}/index.json`)
      : await this.flatItems(`${flat ?? this.refuse("lists no packages")}/${id}/index.json`);
    return items.flatMap(({ packageContent, catalogEntry }) => {
      const entry = recordOf(catalogEntry);
      const version = textOf(entry.version);
      if (!version || !nugetVersions.isVersion(version)) return [];
      const normal = normalizeNugetVersion(version);
      const archiveUrl =
        textOf(packageContent) ?? (flat && `${flat}/${id}/${normal}/${id}.${normal}.nupkg`);
      if (!archiveUrl) return [];
      const date = dateOf(entry.published);
      // An unlisted version is dated 1900.
      const hasNoDate = date?.startsWith("1900");
      const withdrawn = entry.listed === false || hasNoDate ? "unlisted" : undefined;
      const [deprecated, published] = [Boolean(entry.deprecation), hasNoDate ? undefined : date];
      return { version, withdrawn, deprecated, published, feed: this, archiveUrl, entry };
    });
  }

  file(url: string): Promise<Buffer> {
    return fetchFile(this.options, { url, authority: this.endpoint.authority });
  }

  /** Only a feed with a catalog has hashes. Elsewhere an entry's `@id` need not lead anywhere. */
  async digests(entry: JsonRecord): Promise<Digests> {
    const hasCatalog = (await this.index)?.("Catalog/3.0.0") !== undefined;
    const leaf = hasCatalog && !entry.packageHash ? textOf(entry["@id"]) : undefined;
    const { packageHash, packageHashAlgorithm } = (leaf && (await this.document(leaf))) || entry;
    const [hash, algorithm = "sha512"] = [textOf(packageHash), textOf(packageHashAlgorithm)];
    return hash ? { [algorithm.toLowerCase()]: hexOfBase64(hash) } : {};
  }

  /** A long listing only links to its pages. */
  private async registrationItems(url: string): Promise<JsonRecord[]> {
    const pages = recordsOf((await this.document(url))?.items).map(async (page) => {
      const link = textOf(page["@id"]);
      if (page.items || !link) return recordsOf(page.items);
      const linked = await this.document(link);
      return recordsOf(
        (linked ?? this.refuse(`links to ${withoutCredentials(link)}, which is missing`)).items,
      );
    });
    return (await Promise.all(pages)).flat();
  }

  private async flatItems(url: string): Promise<JsonRecord[]> {
    const versions = [(await this.document(url))?.versions].flat();
    return versions.map((version) => ({ catalogEntry: { version } }));
  }

  private document(url: string): Promise<JsonRecord | undefined> {
    const request = { url, authority: this.endpoint.authority };
    return fetchListing(this.options, request, (reply) => jsonOf(reply, "a NuGet listing"));
  }

  private refuse(problem: string): never {
    throw new BallError("network", `the NuGet feed ${this.endpoint.url} ${problem}`, {
      hint: "check the feed's address, or try again in a moment",
    });
  }
}
