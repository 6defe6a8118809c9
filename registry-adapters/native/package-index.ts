// Reading index.json. It can come from any static host, so no field is taken on trust.
import { isIntegrity } from "../../support/hash.ts";
import { isRecord } from "../../support/json.ts";
import type { Listing, Release } from "../adapter.ts";
import { withHint } from "../hint.ts";
import { dateOf, recordsOf } from "../listing-fields.ts";
import { npmVersions } from "../versions/npm.ts";
import { type PackageIndex } from "./protocol.ts";

export interface NativeRelease extends Release {
  readonly integrity: string;
}

const UTF_8 = new TextDecoder();

/** Undefined for a file that is not an index. An entry with no valid version or hash is left out. */
export function parseIndex(bytes: Uint8Array): PackageIndex | undefined {
  let json: unknown;
  try {
    json = JSON.parse(UTF_8.decode(bytes));
  } catch {
    return undefined;
  }
  if (!isRecord(json) || !Array.isArray(json.versions)) return undefined;
  const versions = recordsOf(json.versions).filter(
    ({ version, integrity }) =>
      typeof version === "string" && npmVersions.isVersion(version) && isIntegrity(integrity),
  );
  return { ...json, versions } as unknown as PackageIndex;
}

export const listingOf = ({ versions }: PackageIndex): Listing<NativeRelease> => ({
  releases: versions.map((entry) => {
    const { version, integrity, yanked, published } = entry;
    return withHint(
      {
        version,
        integrity,
        withdrawn: yanked ? "yanked" : undefined,
        published: dateOf(published),
      },
      entry,
    );
  }),
});
