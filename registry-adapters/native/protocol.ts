// What the native registry's client, folder and server agree on. A URL's path is a file's path.
import type { JsonValue } from "@bufbuild/protobuf";
import { BallError, type ErrorCode } from "../../support/errors.ts";

export const PACKAGES = "v1/packages";
export const MODULES = "v1/modules";
export const BATCH_LISTINGS = "v1/batch/listings";
export const BATCH_MODULES = "v1/batch/modules";
export const WHO_AM_I = "v1/whoami";

/** The most names or hashes that one batch request may ask for. */
export const BATCH_SIZE = 5000;

export const indexPath = (name: string): string => `${PACKAGES}/${name}/index.json`;

export const modulePath = (integrity: string): string =>
  `${MODULES}/${integrity.slice("sha256:".length)}.ball.bin`;

export interface IndexEntry {
  readonly version: string;
  readonly integrity: string;
  /** The module's sourced imports, as proto3 JSON. */
  readonly imports: readonly JsonValue[];
  readonly capabilities: readonly string[];
  readonly published: string;
  readonly yanked: boolean;
}

export interface PackageIndex {
  readonly name: string;
  /** That of the highest version's module. */
  readonly description?: string;
  /** The first user to publish through a server. */
  readonly owner?: string;
  /** From the lowest to the highest. */
  readonly versions: readonly IndexEntry[];
}

const REFUSAL_CODES = {
  400: "publish",
  401: "credentials",
  403: "credentials",
  404: "not-found",
  409: "publish",
  413: "limit",
} as const satisfies Record<number, ErrorCode>;

export type RefusalStatus = keyof typeof REFUSAL_CODES;

export const isRefusalStatus = (status: number): status is RefusalStatus => status in REFUSAL_CODES;

/** A registry's "no", in the same words from a folder and over HTTP. */
export class Refusal extends BallError {
  constructor(
    readonly status: RefusalStatus,
    message: string,
    hint: string | undefined,
  ) {
    super(REFUSAL_CODES[status], message, { hint });
  }
}
