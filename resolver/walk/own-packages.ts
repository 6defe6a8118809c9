import { resolve } from "node:path";
import { sourcedImports } from "../../language/package-module.ts";
import { type Dependency, dependencyOf, importOf } from "../../manifest/dependency.ts";
import type { Manifest } from "../../manifest/manifest.ts";
import type { Module } from "../../proto/schema.ts";
import type { LocalFiles } from "../local/local-files.ts";
import { withImports } from "../local/project-module.ts";
import { ROOT } from "../local/project-tree.ts";
import {
  readProjectPackage,
  readSourcePackage,
  type SourcePackage,
} from "../local/source-package.ts";

/** The packages on the user's own disk, by path from the lockfile's folder. */
export class OwnPackages {
  private readonly read = new Map<string, SourcePackage | undefined>();
  private readonly memberPaths: ReadonlyMap<string, string>;

  /**
   * `tree` has the projects that share the lock, and is empty for a file outside any project.
   * `root` takes the place of what is at `rootPath`.
   */
  constructor(
    readonly files: LocalFiles,
    readonly tree: ReadonlyMap<string, Manifest>,
    readonly rootPath = ROOT,
    root?: SourcePackage,
  ) {
    if (root) this.read.set(rootPath, root);
    const members = tree.size > 1 ? [...tree] : [];
    this.memberPaths = new Map(members.map(([path, { name }]) => [name, path]));
  }

  get rootManifest(): Manifest | undefined {
    return this.tree.get(ROOT);
  }

  at(path: string): SourcePackage | undefined {
    if (!this.read.has(path)) {
      const manifest = this.tree.get(path);
      this.read.set(
        path,
        manifest
          ? readProjectPackage(this.files, path, manifest)
          : readSourcePackage(this.files, path),
      );
    }
    return this.read.get(path);
  }

  memberNamed(name: string): string | undefined {
    return this.memberPaths.get(name);
  }

  /** Only the projects that share the lock have their dev dependencies resolved. */
  moduleWithDevDependencies(path: string): Module | undefined {
    const [module, manifest] = [this.at(path)?.module, this.tree.get(path)];
    if (!module || !manifest?.devDependencies.length) return undefined;
    const taken = new Set(sourcedImports(module).map(({ name }) => name));
    return withImports(
      module,
      manifest.devDependencies.filter(({ alias }) => !taken.has(alias)).map(importOf),
    );
  }

  /** All that a project asks for, in its manifest and in its modules. */
  dependenciesOf(path: string): Dependency[] {
    const module = this.moduleWithDevDependencies(path) ?? this.at(path)?.module;
    return (module ? sourcedImports(module) : []).flatMap((each) => dependencyOf(each) ?? []);
  }

  /** The one spelling of a path that is written in `folder`. */
  locate(folder: string, written: string): string {
    return this.files.pathOf(resolve(this.files.describe(folder), written.replaceAll("\\", "/")));
  }
}
