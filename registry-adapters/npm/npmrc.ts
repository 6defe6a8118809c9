// npm's settings, merged from its variables and every level of .npmrc.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "ini";
import type { Environment } from "../../manifest/environment.ts";
import { type ConfigOptions, foldersUpward, readConfigText, settingPath } from "../config-files.ts";

export interface Setting {
  readonly value: string;
  /** The file or variable that set it. */
  readonly origin: string;
}

export type NpmSettings = ReadonlyMap<string, Setting>;

export function readNpmSettings({ environment, projectFolder }: ConfigOptions): NpmSettings {
  const { variables, userHome } = environment;
  const settings = new Map<string, Setting>();
  // Levels are read strongest first, so the first value of a key stays.
  const add = (key: string, value: string, origin: string) => {
    if (value !== "" && !settings.has(key)) settings.set(key, { value, origin });
  };
  const addFile = (path: string) => {
    for (const [key, value] of Object.entries(parse(readConfigText(path) ?? ""))) {
      // A list, such as ca[], holds certificates, which can be joined.
      const text = Array.isArray(value) ? value.join("\n") : String(value ?? "");
      add(expand(key, variables), expand(text, variables).trim(), path);
    }
  };
  const pathIn = (key: string) => {
    const path = settings.get(key)?.value;
    return path && settingPath(path, environment.cwd, environment);
  };

  // Lower case sorts last, and is what npm itself passes to scripts.
  const names = Object.keys(variables).filter((name) => /^npm_config_/i.test(name));
  for (const name of names.sort().reverse()) {
    add(keyOfVariable(name), variables[name]?.trim() ?? "", name);
  }
  const projectFile = foldersUpward(projectFolder)
    .map((folder) => join(folder, ".npmrc"))
    .find((path) => existsSync(path));
  const homeFile = join(userHome, ".npmrc");
  if (projectFile && projectFile !== homeFile) addFile(projectFile);
  addFile(pathIn("userconfig") ?? homeFile);
  addFile(pathIn("globalconfig") ?? join(pathIn("prefix") ?? nodePrefix(environment), "etc/npmrc"));
  return settings;
}

function keyOfVariable(name: string): string {
  const key = name.slice("npm_config_".length);
  return key.startsWith("//") ? key : key.replace(/(?!^)_/g, "-").toLowerCase();
}

/** As npm does it: an unset `${VAR}` stays as written, and an unset `${VAR?}` is empty. */
const expand = (text: string, variables: Environment["variables"]) =>
  text.replace(
    /\$\{([^${}?]+)(\?)?\}/g,
    (written, name: string, optional?: string) => variables[name] ?? (optional ? "" : written),
  );

function nodePrefix({ variables }: Environment): string {
  const folder = dirname(process.execPath);
  return variables.PREFIX || (process.platform === "win32" ? folder : dirname(folder));
}
