// Remembers what a build made from what, so that the next one can see that it has nothing to do.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "../manifest/environment.ts";
import type { TargetId } from "../manifest/manifest.ts";
import { knownResolution } from "../resolver/fingerprint.ts";
import { RecordCache } from "../store/record-cache.ts";
import { readFileIfPresent } from "../support/files.ts";
import { sha256 } from "../support/hash.ts";

/** What a build made. Paths are absolute. */
export interface BuildSummary {
  readonly name: string;
  readonly version: string;
  readonly program: string;
  readonly targets: readonly { target: TargetId; name: string; version: string; folder: string }[];
}

interface Fingerprint {
  readonly inputs: string;
  readonly outputs: readonly (readonly [path: string, state: string])[];
  readonly summary: BuildSummary;
}

type Targets = readonly TargetId[] | undefined;

const DOCUMENT = /^(readme|licen[cs]e|copying)/i;

/** The last build of the working folder's project, if building again would change nothing. */
export function unchangedBuild(
  environment: Environment,
  targets: Targets,
): BuildSummary | undefined {
  const { cwd, ballHome } = environment;
  const text = new RecordCache(ballHome).readText(keyOf(cwd, targets));
  if (text === undefined) return undefined;
  const { inputs, outputs, summary } = JSON.parse(text) as Fingerprint;
  if (!outputs.every(([path, state]) => stateOf(path) === state)) return undefined;
  const resolution = knownResolution(environment);
  return resolution && inputs === inputsDigest(cwd, resolution.digest) ? summary : undefined;
}

/** All that a build reads: the resolution, and the documents that go into the packages. */
export function inputsDigest(folder: string, resolutionDigest: string): string {
  const documents = readdirSync(folder)
    .filter(
      (name) =>
        DOCUMENT.test(name) && statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
    )
    .map((name) => `${name} ${sha256(readFileIfPresent(join(folder, name)) ?? "")}`);
  return sha256([resolutionDigest, ...documents].join("\n"));
}

export function rememberBuild(
  { cwd, ballHome }: Environment,
  targets: Targets,
  { inputs, files, summary }: { inputs: string; files: readonly string[]; summary: BuildSummary },
): void {
  const fingerprint: Fingerprint = {
    inputs,
    outputs: files.map((path) => [path, stateOf(path)]),
    summary,
  };
  new RecordCache(ballHome).writeText(keyOf(cwd, targets), JSON.stringify(fingerprint));
}

const keyOf = (folder: string, targets: Targets) =>
  `built ${folder} ${targets?.join() ?? "default"}`;

// The change time cannot be set back, so no edit keeps this the same.
function stateOf(path: string): string {
  try {
    const { size, ino, mtimeMs, ctimeMs } = statSync(path);
    return `${size} ${ino} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "";
  }
}
