// Reading a registry's folder. folder-writer.ts is the only code that changes one.
import { join } from "node:path";
import { BallError } from "../../support/errors.ts";
import { readFileIfPresent } from "../../support/files.ts";
import { parseIndex } from "./package-index.ts";
import { indexPath, modulePath, type PackageIndex } from "./protocol.ts";

/** Like `readModule`, this trusts its caller to have checked what becomes part of the path. */
export function readIndex(
  folder: string,
  name: string,
): { index: PackageIndex; bytes: Buffer } | undefined {
  const file = join(folder, indexPath(name));
  const bytes = readFileIfPresent(file);
  if (!bytes) return undefined;
  const index = parseIndex(bytes);
  if (index) return { index, bytes };
  throw new BallError("filesystem", `the registry's index of ${name} is damaged`, {
    location: { file },
    hint: "restore the file from a backup",
  });
}

export const readModule = (folder: string, integrity: string): Buffer | undefined =>
  readFileIfPresent(join(folder, modulePath(integrity)));
