import { BallError } from "./errors.ts";

export const MIB = 1024 * 1024;

/** Bounds on what a stranger's file can cost. Each is far above real use. */
export const LIMITS = {
  downloadBytes: 128 * MIB,
  unpackedBytes: 256 * MIB,
  archiveEntries: 65_536,
  redirects: 10,
  inlineNesting: 32,
  yamlAliases: 1000,
  graphPackages: 20_000,
} as const;

export function overLimit(subject: string, limit: keyof typeof LIMITS): BallError {
  const value = LIMITS[limit];
  const descriptions: Record<keyof typeof LIMITS, string> = {
    downloadBytes: `${value / MIB} MiB for one download`,
    unpackedBytes: `${value / MIB} MiB unpacked`,
    archiveEntries: `${value} archive entries`,
    redirects: `${value} redirects`,
    inlineNesting: `${value} levels of inline imports`,
    yamlAliases: `${value} YAML aliases`,
    graphPackages: `${value} packages in one graph`,
  };
  return new BallError("limit", `${subject} is over the limit of ${descriptions[limit]}`, {
    hint: "check that this is the source you meant; if so, it has to be made smaller",
  });
}
