import { join } from "node:path";
import { readFileIfPresent, writeAtomically } from "../support/files.ts";
import { sha256 } from "../support/hash.ts";

const SUFFIX = ".ball.bin";

/** The hash that a module file in the store claims by its name. */
export const claimedHash = (name: string): string | undefined =>
  /^([0-9a-f]{64})\.ball\.bin$/.exec(name)?.[1];

export const moduleFileName = (integrity: string): string => hexOf(integrity) + SUFFIX;

/** Encoded modules, each named by its hash and checked against it on every read. */
export class ModuleFolder {
  constructor(readonly path: string) {}

  /** A damaged file reads as absent, and the next write replaces it. */
  read(integrity: string): Uint8Array | undefined {
    const name = moduleFileName(integrity);
    const bytes =
      claimedHash(name) === undefined ? undefined : readFileIfPresent(join(this.path, name));
    return bytes && sha256(bytes) === hexOf(integrity) ? bytes : undefined;
  }

  write(integrity: string, bytes: Uint8Array): void {
    writeAtomically(join(this.path, moduleFileName(integrity)), bytes, { ours: true });
  }
}

const hexOf = (integrity: string) => integrity.slice("sha256:".length);
