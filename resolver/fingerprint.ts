// Remembers that a set of files resolved with no change, so that the next run need not parse,
// decode or solve anything. It keys on content, and so serves a fresh checkout too.
import { statSync } from "node:fs";
import { LOCKFILE_NAME } from "../lockfile/lockfile.ts";
import type { Environment } from "../manifest/environment.ts";
import packageJson from "../package.json" with { type: "json" };
import { modulesFolder } from "../store/layout.ts";
import { ModuleFolder } from "../store/module-folder.ts";
import { RecordCache } from "../store/record-cache.ts";
import { openVendorFolder } from "../store/vendor.ts";
import { sha256 } from "../support/hash.ts";
import { installedPath } from "../support/paths.ts";
import { manifestIn, possibleWorkspacesAbove } from "./local/find-manifest.ts";
import { LocalFiles, type Observation } from "./local/local-files.ts";

interface Fingerprint {
  readonly observations: readonly Observation[];
  readonly integrities: readonly string[];
}

export interface KnownResolution {
  readonly packages: number;
  /** Changes whenever the resolution or any of the project's modules does. */
  readonly digest: string;
}

/** Undefined unless the working folder's project is known to be resolved, and its modules are whole. */
export function knownResolution({ cwd, ballHome }: Environment): KnownResolution | undefined {
  const files = new LocalFiles(cwd);
  const key = keyOf(files);
  const text = key && new RecordCache(ballHome).readText(key);
  if (!text || possibleWorkspacesAbove(files).length > 0) return undefined;
  const { observations, integrities } = JSON.parse(text) as Fingerprint;
  const [vendor, store] = [openVendorFolder(cwd), new ModuleFolder(modulesFolder(ballHome))];
  const isAtHand = (integrity: string) =>
    integrity === "" || (vendor?.read(integrity) ?? store.read(integrity));
  if (!files.matches(observations) || !integrities.every(isAtHand)) return undefined;
  return { packages: integrities.length, digest: sha256(key + text) };
}

/** Whether this very lockfile was checked against its modules before, so that its facts hold. */
export function isCheckedLock(files: LocalFiles, { ballHome }: Environment): boolean {
  const key = keyOf(files);
  return key !== undefined && new RecordCache(ballHome).read(key) !== undefined;
}

/** Takes the files as they are after the lock was written. Gives the digest. */
export function rememberResolution(
  files: LocalFiles,
  integrities: readonly string[],
  { ballHome }: Environment,
): string {
  const key = keyOf(files) ?? "";
  const text = JSON.stringify({
    observations: files.observations(),
    integrities,
  } satisfies Fingerprint);
  const cache = new RecordCache(ballHome);
  if (cache.readText(key) !== text) cache.writeText(key, text);
  return sha256(key + text);
}

function keyOf(files: LocalFiles): string | undefined {
  const [manifest, lock] = [manifestIn(files, "."), files.read(LOCKFILE_NAME)];
  // Another build of this tool may judge the same files differently.
  const builtAt = statSync(installedPath("dist", "ball.cjs"), { throwIfNoEntry: false })?.mtimeMs;
  return (
    manifest &&
    lock &&
    `resolved ${packageJson.version} ${builtAt} ${sha256(manifest.bytes)} ${sha256(lock)}`
  );
}
