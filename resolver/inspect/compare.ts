// Finds the two versions that `ball diff` compares.
import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { diffModules, type ModuleDiff } from "../../language/api-diff.ts";
import { findProject, findProjectIfPresent } from "../../manifest/find.ts";
import type { Module } from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import { fetchModule } from "../fetch-module.ts";
import { LocalFiles } from "../local/local-files.ts";
import { readSourcePackage } from "../local/source-package.ts";
import type { ResolveOptions } from "../options.ts";

export interface ComparedVersion {
  readonly name: string;
  /** Empty when it has none. */
  readonly version: string;
}

export interface Comparison extends ModuleDiff {
  readonly from: ComparedVersion;
  readonly to: ComparedVersion;
}

type Loaded = ComparedVersion & { readonly module: Module };

const VERSION = /^v?\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$/;
const LOOKS_LIKE_A_PATH = /^(?:\.{1,2}(?:[\\/]|$)|[\\/])|^[^:]*\.(?:json|bin|ball)$/;

/**
 * Each side is a Ball file, a project folder, a version of the current package on the native
 * registry, or a spec. Without `after`, the current project is the new side.
 */
export async function compareVersions(
  before: string,
  after: string | undefined,
  options: ResolveOptions,
): Promise<Comparison> {
  const { module: old, ...from } = await load(before, options);
  const newer = after ?? (await findProject(options.environment)).folder;
  const { module: current, ...to } = await load(newer, options);
  return { from, to, ...diffModules(old, current) };
}

async function load(text: string, options: ResolveOptions): Promise<Loaded> {
  const { environment } = options;
  const local = readLocal(resolve(environment.cwd, text));
  if (local) return local;
  if (LOOKS_LIKE_A_PATH.test(text)) {
    throw new BallError("not-found", `there is no Ball file or project at ${text}`, {
      hint: "name a Ball file, a folder with a ball.yaml, a published version or a spec",
    });
  }
  const isVersion = VERSION.test(text);
  const project = await (isVersion ? findProject : findProjectIfPresent)(environment);
  const spec = isVersion ? `${project?.manifest.name}@${text.replace(/^v/, "")}` : text;
  const { module, version } = await fetchModule(spec, { ...options, project });
  return { name: module.name, version, module };
}

function readLocal(path: string): Loaded | undefined {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found) return undefined;
  const [folder, file] = found.isDirectory() ? [path, "."] : [dirname(path), basename(path)];
  const source = readSourcePackage(new LocalFiles(folder), file);
  return source && { name: source.name, version: source.version, module: source.module };
}
