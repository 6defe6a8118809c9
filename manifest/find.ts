import { basename, dirname, join, parse, resolve } from "node:path";
import type { Options, PublicExplorer } from "cosmiconfig";
import { BallError } from "../support/errors.ts";
import { readFileIfPresent } from "../support/files.ts";
import type { Environment } from "./environment.ts";
import { MANIFEST_NAMES } from "./file-names.ts";
import type { Project } from "./manifest.ts";
import { parseManifest } from "./parse.ts";

/** The project whose manifest is in this very folder. */
export function loadProject(folder: string): Project | undefined {
  for (const name of MANIFEST_NAMES) {
    const manifestPath = resolve(folder, name);
    const bytes = readFileIfPresent(manifestPath);
    if (bytes) {
      return {
        folder: dirname(manifestPath),
        manifestPath,
        manifest: parseManifest(bytes, manifestPath),
      };
    }
  }
  return undefined;
}

/** The nearest project at or above the working folder. */
export async function findProject(environment: Environment): Promise<Project> {
  const project = await findProjectIfPresent(environment);
  if (project) return project;
  throw new BallError("not-found", `no ball.yaml in ${environment.cwd} or any folder above it`, {
    hint: "run `ball init` to start a project here",
  });
}

export async function findProjectIfPresent({ cwd }: Environment): Promise<Project | undefined> {
  return loadProject(cwd) ?? (await searchUpward(resolve(cwd)));
}

async function searchUpward(start: string): Promise<Project | undefined> {
  // The package's main entry would first run any .config/config.js that lies in the folder.
  const { Explorer } = (await import("cosmiconfig/dist/Explorer.js")) as unknown as {
    Explorer: new (options: Partial<Options> & { moduleName: string }) => PublicExplorer;
  };
  const explorer = new Explorer({
    moduleName: "ball",
    searchPlaces: [...MANIFEST_NAMES],
    searchStrategy: "global",
    stopDir: parse(start).root,
    // It only has to find the file: decoding it, and errors with positions, are the parser's work.
    loaders: { default: () => ({}) },
    ignoreEmptySearchPlaces: false,
    cache: false,
    transform: (result) => result,
  });
  const found = await explorer.search(join(start, ".."));
  const isManifest = found && MANIFEST_NAMES.some((name) => name === basename(found.filepath));
  return isManifest ? loadProject(dirname(found.filepath)) : undefined;
}
