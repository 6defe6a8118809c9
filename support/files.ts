import {
  chmodSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { BallError, systemCode } from "./errors.ts";
import { holdSignals } from "./signals.ts";
import { decodeText } from "./text.ts";

export interface WriteOptions {
  readonly mode?: number;
  /** Flush to the disk before returning. Caches skip this: they are verified when read. */
  readonly durable?: boolean;
  /** The file is never a user's, so there is no link or mode to look for and keep. */
  readonly ours?: boolean;
}

const DISK_PROBLEMS: Record<string, readonly [problem: string, hint: string]> = {
  ENOSPC: ["the disk is full", "free some space and run the command again"],
  EDQUOT: ["the disk quota is used up", "free some space and run the command again"],
  EFBIG: ["the file is larger than this system allows", "raise the file size limit"],
  EROFS: ["the file system is read-only", "use a writable folder; BALL_HOME moves the store"],
  EACCES: ["permission denied", "check the owner and mode of that path"],
  EPERM: ["the operation is not permitted", "check the owner and mode of that path"],
  EISDIR: ["it is a folder", "name a file instead, or move that folder away"],
  ENOTDIR: ["part of the path is a file", "move that file away"],
  EEXIST: ["part of the path is a file", "move that file away"],
  ENOENT: ["no such file or folder", "check the path"],
};

/** Turns a failed file operation into an error that a user can act on. */
export function fileError(action: string, path: string, cause: unknown): unknown {
  const known = DISK_PROBLEMS[systemCode(cause) ?? ""];
  if (!known) return cause;
  return new BallError("filesystem", `cannot ${action} ${path}: ${known[0]}`, {
    hint: known[1],
    cause,
  });
}

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export function readFileIfPresent(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(systemCode(error) ?? "")) return undefined;
    throw fileError("read", path, error);
  }
}

/** A text file in any encoding that `decodeText` knows. */
export function readTextIfPresent(path: string): string | undefined {
  const bytes = readFileIfPresent(path);
  return bytes && decodeText(bytes).text;
}

/** Replaces a file in one step, so that a reader or a crash sees the old one or the new one. */
export function writeAtomically(
  path: string,
  content: string | Uint8Array,
  options: WriteOptions = {},
): void {
  stageFile(path, content, options).commit();
}

/** Leaves a file that already has this content untouched. Tells whether it wrote. */
export function writeIfChanged(
  path: string,
  content: string | Uint8Array,
  options: WriteOptions = {},
): boolean {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  if (readFileIfPresent(path)?.equals(bytes)) return false;
  writeAtomically(path, bytes, options);
  return true;
}

export interface StagedFile {
  commit(): void;
  discard(): void;
}

/** Writes beside the target. Staging several files first lets a full disk change none of them. */
export function stageFile(
  path: string,
  content: string | Uint8Array,
  { mode, durable = false, ours = false }: WriteOptions = {},
): StagedFile {
  holdSignals();
  let target = path;
  let temporary: string | undefined;
  const discard = () => {
    if (temporary !== undefined) rmSync(temporary, { force: true });
  };
  const guarded = (step: () => void) => {
    try {
      step();
    } catch (error) {
      discard();
      throw fileError("write", path, error);
    }
  };
  guarded(() => {
    const existing = ours ? undefined : statSync(path, { throwIfNoEntry: false });
    // A user's link and permissions survive the replacement.
    if (existing) target = realpathSync(path);
    else makeFolder(dirname(path));
    const candidate = temporaryPath(target);
    const descriptor = openSync(candidate, "wx", mode);
    temporary = candidate;
    try {
      writeFileSync(descriptor, content);
      if (durable) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (existing && mode === undefined) chmodSync(temporary, existing.mode);
  });
  const commit = () => {
    guarded(() => {
      renameWithRetries(temporary as string, target);
      if (durable) flushFolder(dirname(target));
    });
  };
  return { commit, discard };
}

/** Like `mkdir -p`. Node's own recursive form reports a read-only disk as a missing folder. */
export function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  }
}

/** The process that was writing a temporary file, or undefined for any other name. */
export function temporaryFileOwner(name: string): number | undefined {
  const owner = /^\..+\.ball-(\d+)-[a-z0-9]+\.tmp$/.exec(name)?.[1];
  return owner === undefined ? undefined : Number(owner);
}

const temporaryPath = (path: string) =>
  join(
    dirname(path),
    `.${basename(path)}.ball-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );

// On Windows a virus scanner or another reader can hold the target for a moment.
function renameWithRetries(from: string, to: string): void {
  for (let attempt = 1; ; attempt++) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      const busy = ["EPERM", "EBUSY", "EACCES"].includes(systemCode(error) ?? "");
      if (process.platform !== "win32" || !busy || attempt === 10) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, attempt * 20);
    }
  }
}

/** Makes the names in a folder durable. */
export function flushFolder(folder: string): void {
  if (process.platform === "win32") return;
  const descriptor = openSync(folder, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
