import { join } from "node:path";
import { isBallError } from "../support/errors.ts";
import { readFileIfPresent, writeAtomically } from "../support/files.ts";
import { sha256 } from "../support/hash.ts";
import { recordsFolder } from "./layout.ts";

const CHECKSUM_LENGTH = 64;

/** Listings and other small facts, by key. Losing one costs only time, so faults are silent. */
export class RecordCache {
  private readonly folder: string;

  constructor(ballHome: string) {
    this.folder = recordsFolder(ballHome);
  }

  read(key: string): Uint8Array | undefined {
    const name = sha256(key);
    const bytes = unlessDiskFault(() => readFileIfPresent(join(this.folder, name)));
    return bytes && checkedValue(name, bytes);
  }

  write(key: string, value: Uint8Array): void {
    const name = sha256(key);
    const content = Buffer.concat([Buffer.from(checksum(name, value)), value]);
    unlessDiskFault(() => writeAtomically(join(this.folder, name), content, { ours: true }));
  }

  readText(key: string): string | undefined {
    const value = this.read(key);
    return value && Buffer.from(value).toString();
  }

  writeText(key: string, text: string): void {
    this.write(key, Buffer.from(text));
  }
}

/** The value in a record's file, or undefined when the file was cut, changed or renamed. */
export function checkedValue(name: string, bytes: Buffer): Uint8Array | undefined {
  const value = bytes.subarray(CHECKSUM_LENGTH);
  return bytes.toString("latin1", 0, CHECKSUM_LENGTH) === checksum(name, value) ? value : undefined;
}

const checksum = (name: string, value: Uint8Array) => sha256(name + sha256(value));

function unlessDiskFault<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch (error) {
    if (isBallError(error, "filesystem")) return undefined;
    throw error;
  }
}
