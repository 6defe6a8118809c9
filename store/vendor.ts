// ball.vendor/ is a store inside the project, for builds with no network and no BALL_HOME.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { claimedHash, moduleFileName, ModuleFolder } from "./module-folder.ts";

export const VENDOR_FOLDER = "ball.vendor";

export function openVendorFolder(projectFolder: string): ModuleFolder | undefined {
  const path = join(projectFolder, VENDOR_FOLDER);
  return existsSync(path) ? new ModuleFolder(path) : undefined;
}

/** Makes the folder hold exactly these modules, by integrity. Other files in it are left alone. */
export function writeVendorFolder(
  projectFolder: string,
  modules: ReadonlyMap<string, Uint8Array>,
): void {
  const folder = new ModuleFolder(join(projectFolder, VENDOR_FOLDER));
  for (const [integrity, bytes] of modules) {
    if (!folder.read(integrity)) folder.write(integrity, bytes);
  }
  const wanted = new Set([...modules.keys()].map(moduleFileName));
  for (const name of existsSync(folder.path) ? readdirSync(folder.path) : []) {
    if (claimedHash(name) !== undefined && !wanted.has(name)) rmSync(join(folder.path, name));
  }
}
