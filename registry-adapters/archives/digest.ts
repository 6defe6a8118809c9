import { hash } from "node:crypto";
import { BallError } from "../../support/errors.ts";

/** Strongest first. */
const ALGORITHMS = ["sha512", "sha384", "sha256", "sha1", "md5"] as const;

/** The hex digests that a registry lists for an archive, by algorithm. */
export type Digests = Readonly<Partial<Record<(typeof ALGORITHMS)[number], string>>>;

/** Checks the strongest digest on offer. With none, the lock's module hash is the only check. */
export function verifyDigest(archive: Uint8Array, digests: Digests, subject: string): void {
  const algorithm = ALGORITHMS.find((each) => digests[each]);
  if (!algorithm) return;
  const expected = digests[algorithm]?.toLowerCase();
  const actual = hash(algorithm, archive);
  if (actual === expected) return;
  throw new BallError(
    "integrity",
    `the archive of ${subject} fails its integrity check: the registry lists the checksum ${algorithm}:${expected}, but the download has ${algorithm}:${actual}`,
    { hint: "try again; if it stays so, the registry or a mirror serves altered content" },
  );
}

export const hexOfBase64 = (digest: string): string =>
  Buffer.from(digest, "base64").toString("hex");
