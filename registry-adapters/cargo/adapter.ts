import { BallError, isBallError } from "../../support/errors.ts";
import { memoizeByValue } from "../../support/memoize.ts";
import type { AdapterOptions, Listing, RegistryAdapter, Release } from "../adapter.ts";
import { verifyDigest } from "../archives/digest.ts";
import { readTar } from "../archives/tar.ts";
import { type Authority, type Endpoint, originAuthority } from "../http/credentials.ts";
import { unreadableReply } from "../http/failures.ts";
import { fetchFile, fetchListing, jsonOf } from "../http/fetch.ts";
import type { HttpReply } from "../http/request.ts";
import { dateOf, recordOf, textOf } from "../listing-fields.ts";
import { packageFiles } from "../package-files.ts";
import { cargoVersions } from "../versions/cargo.ts";
import { findCargoIndex } from "./config.ts";

interface CargoRelease extends Release {
  /** The name with its capitals, which downloads need. */
  readonly crate: string;
  readonly sha256: string | undefined;
}

interface Index extends Endpoint {
  /** The address of archives, with markers to fill in. */
  readonly template: string;
}

const NEWEST_ENTRY_FORMAT = 2;
const MARKERS = /\{(crate|version|prefix|lowerprefix|sha256-checksum)\}/g;

export function openAdapter(options: AdapterOptions): RegistryAdapter<CargoRelease> {
  const indexAt = memoizeByValue(async (url: string | undefined) =>
    openIndex(await findCargoIndex(options, url), options),
  );
  return {
    async list({ name, registryUrl }) {
      const { url, authority } = await indexAt(registryUrl);
      return fetchListing(
        options,
        { url: `${url}/${prefixOf(name)}/${name}`, authority },
        readEntries,
      );
    },
    async download({ name, registryUrl }, release) {
      const index = await indexAt(registryUrl);
      const url = archiveUrl(index.template, release);
      // A registry that wants a token wants it for archives too, on whichever host it names.
      const token = index.authority.credentialFor(new URL(index.url));
      const authority = originAuthority(url, token, index.authority.hint);
      const archive = await fetchFile(options, { url, authority });
      const subject = `cargo:${name} ${release.version}`;
      verifyDigest(archive, { sha256: release.sha256 }, subject);
      return packageFiles(readTar(archive, subject, { topFolder: true }), [""]);
    },
  };
}

/** As cargo does, keeps the token back until the registry asks for it. */
async function openIndex({ url, authority }: Endpoint, options: AdapterOptions): Promise<Index> {
  const anonymous: Authority = { hint: authority.hint, credentialFor: () => undefined };
  const configWith = (offered: Authority) =>
    fetchListing(options, { url: `${url}/config.json`, authority: offered }, (reply) =>
      jsonOf(reply, "a Cargo index"),
    );
  let wasRefused = false;
  const config = await configWith(anonymous).catch((error: unknown) => {
    if (!isBallError(error, "credentials")) throw error;
    wasRefused = true;
    return configWith(authority);
  });
  const template = textOf(config?.dl);
  if (!template) {
    throw new BallError(
      "configuration",
      `${url} is not a sparse Cargo index: it has no usable config.json`,
      {
        hint: "give the address that Cargo's configuration writes after sparse+",
      },
    );
  }
  return {
    url,
    template,
    authority: wasRefused || config?.["auth-required"] ? authority : anonymous,
  };
}

function readEntries(reply: HttpReply): Listing<CargoRelease> {
  const lines = reply.body
    .toString()
    .split("\n")
    .filter((line) => line.trim() !== "");
  const entries = lines.flatMap((line) => {
    try {
      return [recordOf(JSON.parse(line))];
    } catch {
      return [];
    }
  });
  if (lines.length > 0 && !entries.some(({ vers }) => vers)) {
    throw unreadableReply(reply, "a Cargo index file");
  }
  const releases = entries.flatMap(({ name, vers, v, yanked, cksum, pubtime }) => {
    const [crate, version] = [textOf(name), textOf(vers)];
    if (
      !crate ||
      !version ||
      !cargoVersions.isVersion(version) ||
      Number(v) > NEWEST_ENTRY_FORMAT
    ) {
      return [];
    }
    const withdrawn = yanked === true ? "yanked" : undefined;
    return { version, withdrawn, published: dateOf(pubtime), crate, sha256: textOf(cksum) };
  });
  return { releases };
}

function prefixOf(name: string): string {
  if (name.length < 3) return String(name.length);
  return name.length === 3 ? `3/${name.charAt(0)}` : `${name.slice(0, 2)}/${name.slice(2, 4)}`;
}

function archiveUrl(template: string, { crate, version, sha256 }: CargoRelease): string {
  const prefix = prefixOf(crate);
  const values: Record<string, string | undefined> = {
    crate,
    version,
    prefix,
    lowerprefix: prefix.toLowerCase(),
    "sha256-checksum": sha256,
  };
  const full = template.match(MARKERS)
    ? template
    : `${template.replace(/\/$/, "")}/{crate}/{version}/download`;
  return full.replace(MARKERS, (_, marker: string) => values[marker] ?? "");
}
