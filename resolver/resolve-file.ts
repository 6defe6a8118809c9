// The graph of one Ball file. Inside a project it keeps to that project's lock, registries,
// overrides and policy. It never writes a lock.
import { basename, dirname, resolve } from "node:path";
import { foreignModuleNames } from "../language/foreign-names.ts";
import type { PackageGraph } from "../language/package-graph.ts";
import { sourcedImports } from "../language/package-module.ts";
import { LOCKFILE_NAME } from "../lockfile/lockfile.ts";
import { parseLockfile } from "../lockfile/read.ts";
import { MANIFEST_NAMES } from "../manifest/file-names.ts";
import { findProjectIfPresent, loadProject } from "../manifest/find.ts";
import type { Project } from "../manifest/manifest.ts";
import { BallError } from "../support/errors.ts";
import { adapterOptionsAt } from "./adapter-options.ts";
import { fileInProject } from "./local/file-in-project.ts";
import { LocalFiles } from "./local/local-files.ts";
import { lockFolderOf, readProjectTree } from "./local/project-tree.ts";
import type { SourcePackage } from "./local/source-package.ts";
import { isOffline, type ResolveOptions } from "./options.ts";
import { Resolution } from "./resolution.ts";
import { resolveProject } from "./resolve-project.ts";
import { reportFindings, solveGraph, type Task } from "./solve-graph.ts";
import { Fetcher } from "./walk/fetcher.ts";
import { OwnPackages } from "./walk/own-packages.ts";

type Setting = Pick<Task, "own" | "lock">;

export const resolveFile = async (path: string, options: ResolveOptions): Promise<PackageGraph> =>
  (await fileResolution(path, options)).packageGraph();

/** A project's folder or manifest in place of a file stands for that project. */
export async function fileResolution(path: string, options: ResolveOptions): Promise<Resolution> {
  const { environment } = options;
  const absolute = resolve(environment.cwd, path);
  const isManifest = MANIFEST_NAMES.some((name) => name === basename(absolute));
  const named = loadProject(isManifest ? dirname(absolute) : absolute);
  if (named) return resolveProject(named, options);

  const alone = new OwnPackages(new LocalFiles(dirname(absolute)), new Map(), basename(absolute));
  const found = alone.at(alone.rootPath);
  if (!found) {
    throw new BallError("not-found", `there is no Ball file at ${path}`, {
      hint: "name a .ball.json or .ball.bin file, or leave it out to use the project",
    });
  }
  const project = isWholeProgram(found)
    ? undefined
    : await findProjectIfPresent({ ...environment, cwd: dirname(absolute) });
  const { own, lock }: Setting = project ? inProject(absolute, project) : { own: alone };
  const { registries = {} } = own.rootManifest ?? {};
  const fetcher = new Fetcher(
    adapterOptionsAt(own.files.folder, registries, environment, isOffline(options)),
  );
  const graph = await solveGraph({ own, fetcher, lock }, options).finally(() => fetcher.close());
  reportFindings(graph, options);
  return new Resolution(graph, own, own.rootPath);
}

const isWholeProgram = ({ entry, module }: SourcePackage) =>
  entry !== undefined &&
  sourcedImports(module).length === 0 &&
  foreignModuleNames(module).length === 0;

function inProject(absolute: string, { folder, manifest }: Project): Setting {
  const files = new LocalFiles(lockFolderOf(new LocalFiles(folder)));
  const path = files.pathOf(absolute);
  const root = fileInProject(files, path, files.pathOf(folder), manifest);
  const lockBytes = files.read(LOCKFILE_NAME);
  return {
    own: new OwnPackages(files, readProjectTree(files), path, root),
    lock: lockBytes && parseLockfile(lockBytes, files.describe(LOCKFILE_NAME)),
  };
}
