// What the lookups of other tools' configuration share.
import { dirname, join, resolve } from "node:path";
import type { RegistryKind } from "../manifest/dependency.ts";
import type { Environment } from "../manifest/environment.ts";
import { configuredRegistry } from "../manifest/user-config.ts";
import { readTextIfPresent } from "../support/files.ts";
import type { AdapterOptions } from "./adapter.ts";

/** All that a lookup needs. Publishers use the lookups too. */
export type ConfigOptions = Pick<AdapterOptions, "environment" | "projectFolder" | "registries">;

/** The address that ball's own variables and files give a registry, which beats its tool's. */
export const addressInBallConfig = (
  kind: RegistryKind,
  { registries, environment }: ConfigOptions,
): Promise<string | undefined> => configuredRegistry(kind, registries, environment);

/** A configuration file in any encoding, with its line ends as "\n". */
export const readConfigText = (path: string): string | undefined =>
  readTextIfPresent(path)?.replace(/\r\n?/g, "\n");

/** A folder and its parents, nearest first. */
export function foldersUpward(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpward(parent)];
}

/** Where this system keeps a user's configuration. */
export function userConfigFolder({ variables, userHome }: Environment): string {
  if (process.platform === "win32") return variables.APPDATA || join(userHome, "AppData/Roaming");
  if (process.platform === "darwin") return join(userHome, "Library/Application Support");
  return variables.XDG_CONFIG_HOME || join(userHome, ".config");
}

/** A path as a setting gives it: absolute, under `~/`, or relative to `folder`. */
export const settingPath = (path: string, folder: string, { userHome }: Environment): string =>
  /^~[/\\]/.test(path) ? join(userHome, path.slice(2)) : resolve(folder, path);
