import { resolve } from "node:path";
import { BallError } from "../support/errors.ts";

/** A URL as it is, and a folder as an absolute path. */
export function registryAddress(written: string, baseFolder: string): string {
  if (/^[\w.-]+:\d+(\/|$)/.test(written)) {
    throw new BallError("configuration", `the registry address "${written}" has no scheme`, {
      hint: `write https://${written} or http://${written}`,
    });
  }
  return /^[a-z][a-z+]+:\/\//i.test(written) ? written : resolve(baseFolder, written);
}
