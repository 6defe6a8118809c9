import type { Environment } from "../manifest/environment.ts";

export interface ResolveOptions {
  readonly environment: Environment;
  /** Fail rather than change the lockfile. */
  readonly locked?: boolean;
  /** Make no request. */
  readonly offline?: boolean;
  /** Both `locked` and `offline`. */
  readonly frozen?: boolean;
  /** Choose the lowest versions that fit, instead of the locked or the newest. */
  readonly lowest?: boolean;
}

export const isLocked = ({ locked, frozen }: ResolveOptions): boolean => Boolean(locked || frozen);

export const isOffline = ({ offline, frozen }: ResolveOptions): boolean =>
  Boolean(offline || frozen);
