// The rules that hold for every archive format.
import { BallError, isBallError, messageOf } from "../../support/errors.ts";
import { containedPath } from "../../support/paths.ts";

/** An entry's normal path. One that climbs or is absolute condemns the whole archive. */
export function entryPath(name: string, subject: string): string {
  const path = containedPath(name);
  if (path !== undefined && !/(^|[/\\])\.\.([/\\]|$)/.test(name)) return path;
  throw new BallError("integrity", `${subject} has an entry outside its own folder: ${name}`, {
    hint: "do not use this version, and tell the registry's operator",
  });
}

/** Runs a reader, and words its failure as damage to the archive. */
export function readingArchive<T>(subject: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (isBallError(cause)) throw cause;
    throw new BallError("integrity", `${subject} is not a readable archive: ${messageOf(cause)}`, {
      hint: "try again; if it stays so, the registry's copy is damaged",
      cause,
    });
  }
}
