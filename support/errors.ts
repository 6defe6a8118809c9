export type ErrorCode =
  | "usage"
  | "configuration"
  | "invalid-manifest"
  | "invalid-module"
  | "invalid-lockfile"
  | "invalid-version"
  | "stale-lockfile"
  | "not-found"
  | "no-module"
  | "no-solution"
  | "offline"
  | "network"
  | "credentials"
  | "integrity"
  | "policy"
  | "limit"
  | "link"
  | "compile"
  | "toolchain"
  | "publish"
  | "filesystem";

/** A place in a text file; lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export interface ErrorDetails {
  /** One next step for the user. */
  readonly hint?: string;
  readonly location?: Location;
  readonly cause?: unknown;
}

/** The one error that the library throws on purpose. Only the command line prints it. */
export class BallError extends Error {
  override readonly name = "BallError";
  readonly hint: string | undefined;
  readonly location: Location | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ErrorDetails = {},
  ) {
    super(message, "cause" in details ? { cause: details.cause } : undefined);
    this.hint = details.hint;
    this.location = details.location;
  }
}

export const isBallError = (error: unknown, ...codes: ErrorCode[]): error is BallError =>
  error instanceof BallError && (codes.length === 0 || codes.includes(error.code));

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The code of a Node system error, such as ENOENT. */
export const systemCode = (error: unknown): string | undefined =>
  error instanceof Error && "code" in error && typeof error.code === "string"
    ? error.code
    : undefined;
