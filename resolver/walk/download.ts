// Reads what a source delivered, and holds it against the hash that it must have.
import { packageModuleOf } from "../../language/package-module.ts";
import { parseBallFile, referenceIntegrity } from "../../language/read-file.ts";
import { isProgram } from "../../proto/ball-file.ts";
import { encodeModule, unwrapAny } from "../../proto/binary.ts";
import { integrityOfBytes } from "../../proto/integrity.ts";
import type { Module } from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import { ModuleContent } from "./module-content.ts";

export interface FetchedModule {
  readonly content: ModuleContent;
  /** Empty for the user's own files. */
  readonly integrity: string;
  /** Where its `file` imports start from. */
  readonly folder: string;
  /** The hash that the reference tools would give the file, while the file is at hand. */
  readonly referenceIntegrity?: () => string;
}

/** A module file as it arrived, or a module gathered from a repository's files. */
export type Download = { readonly folder: string } & (
  { readonly bytes: Uint8Array } | { readonly module: Module }
);

/** `witness` is who says that the hash is `expected`. */
export function checkDownload(
  download: Download,
  label: string,
  expected: string | undefined,
  witness: string,
): FetchedModule & { readonly encoded: Uint8Array } {
  const { module, verbatim } =
    "bytes" in download ? readFile(download.bytes, label) : { ...download, verbatim: undefined };
  // Bytes that already have the expected hash need no second encoding.
  const isVerbatim = verbatim && expected !== undefined && integrityOfBytes(verbatim) === expected;
  const encoded = isVerbatim ? verbatim : encodeModule(module);
  const integrity = isVerbatim ? expected : integrityOfBytes(encoded);
  const reference = () =>
    "bytes" in download ? referenceIntegrity(download.bytes, label) : integrity;
  if (expected !== undefined && expected !== integrity && expected !== reference()) {
    throw changedContent(label, expected, integrity, witness);
  }
  const content = new ModuleContent(module).compactTo(encoded);
  return { content, encoded, integrity, folder: download.folder, referenceIntegrity: reference };
}

export const changedContent = (
  label: string,
  expected: string,
  actual: string,
  witness: string,
): BallError =>
  new BallError(
    "integrity",
    `${label} is not what ${witness} says it is\n  expected ${expected}\n  received ${actual}`,
    {
      hint: "find out why the content changed before you trust it; to accept it, remove the old hash and resolve again",
    },
  );

function readFile(bytes: Uint8Array, label: string): { module: Module; verbatim?: Uint8Array } {
  const file = parseBallFile(bytes, label);
  const { typeName, payload } = unwrapAny(bytes);
  return {
    module: packageModuleOf(file),
    verbatim: typeName === undefined || isProgram(file) ? undefined : payload,
  };
}
