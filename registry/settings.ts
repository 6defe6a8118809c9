import { MIB } from "../support/limits.ts";
import { type Reporter, silentReporter } from "../support/reporter.ts";

export interface ServerSettings {
  readonly folder: string;
  readonly host: string;
  /** 0 picks a free one. */
  readonly port: number;
  readonly maxUploadBytes: number;
  /** For each client address. */
  readonly readsPerMinute: number;
  readonly writesPerMinute: number;
  /** Take the client's address from the X-Forwarded-For that one reverse proxy adds. */
  readonly behindProxy: boolean;
  /** Hears of each change, and of faults on the server's side. */
  readonly reporter: Reporter;
}

export const DEFAULT_SETTINGS: Omit<ServerSettings, "folder"> = {
  host: "127.0.0.1",
  port: 4870,
  maxUploadBytes: 16 * MIB,
  readsPerMinute: 30_000,
  writesPerMinute: 3000,
  behindProxy: false,
  reporter: silentReporter,
};
