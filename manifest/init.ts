import { existsSync, lstatSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { EntryPoint } from "../language/package-module.ts";
import { readBallFile } from "../language/read-file.ts";
import { isProgram } from "../proto/ball-file.ts";
import { BallError, isBallError } from "../support/errors.ts";
import { writeAtomically } from "../support/files.ts";
import { withFolderLock } from "../support/folder-lock.ts";
import { DEFAULT_MODULE_GLOB, MANIFEST_NAMES, MODULE_FILES } from "./file-names.ts";
import { projectNameFrom } from "./names.ts";
import { starterManifest, starterModules, starterNotes } from "./starter-files.ts";

export interface InitOptions {
  readonly lib?: boolean;
  /** By default the folder's name, made valid. */
  readonly name?: string;
}

export interface NewProject {
  readonly name: string;
  readonly isProgram: boolean;
  /** Relative to the folder. Files that were already there are left as they were. */
  readonly created: readonly string[];
}

const MAIN = { module: "main", function: "main" };

/** Starts a project. A folder that already has Ball modules gets no sample code. */
export async function initProject(
  path: string,
  { lib = false, name: given }: InitOptions = {},
): Promise<NewProject> {
  const folder = resolve(path);
  const name = projectNameFrom(given ?? basename(folder));
  if (given !== undefined && given !== name) {
    throw new BallError("usage", `"${given}" cannot be a package's name`, { hint: `try ${name}` });
  }
  return withFolderLock(folder, async () => {
    const existing = MANIFEST_NAMES.find((each) => existsSync(join(folder, each)));
    if (existing) {
      throw new BallError("invalid-manifest", `${folder} already has a ${existing}`, {
        hint: "run `ball build`, or start the new project in another folder",
      });
    }
    const modules = await moduleFilesIn(folder);
    const entry = lib
      ? undefined
      : modules.length === 0
        ? MAIN
        : modules.map(entryIn).find(Boolean);
    // The manifest comes last, so that an interrupted run can be repeated.
    const files = [
      ...starterNotes(name, !entry),
      ...(modules.length === 0 ? starterModules(name, lib) : []),
      starterManifest(name, entry),
    ].filter((file) => !lstatSync(join(folder, file.path), { throwIfNoEntry: false }));
    for (const file of files) writeAtomically(join(folder, file.path), file.content);
    return { name, isProgram: entry !== undefined, created: files.map((file) => file.path) };
  });
}

async function moduleFilesIn(folder: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const places = [DEFAULT_MODULE_GLOB, ...MODULE_FILES];
  return (await glob(places, { cwd: folder, absolute: true })).sort();
}

function entryIn(path: string): EntryPoint | undefined {
  try {
    const file = readBallFile(path);
    if (isProgram(file)) {
      return file.entryFunction
        ? { module: file.entryModule, function: file.entryFunction }
        : undefined;
    }
    return file.functions.some(({ name }) => name === MAIN.function)
      ? { ...MAIN, module: file.name }
      : undefined;
  } catch (error) {
    // A build will say what is wrong with it.
    if (isBallError(error)) return undefined;
    throw error;
  }
}
