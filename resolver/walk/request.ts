// Turns an import into a request for one package: where it points, seen from the package that
// wrote it, and after the user's overrides and workspace have had their say.
import { posix } from "node:path";
import { importKey } from "../../language/package-module.ts";
import type { PackageSource } from "../../lockfile/package-source.ts";
import {
  type Dependency,
  dependencyOf,
  type RegistryRequest,
  type SourceRequest,
} from "../../manifest/dependency.ts";
import { MANIFEST_NAMES } from "../../manifest/file-names.ts";
import type { Override } from "../../manifest/manifest.ts";
import { checkSource } from "../../manifest/spec.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import { withoutCredentials } from "../../registry-adapters/http/address.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { BallError } from "../../support/errors.ts";
import { getOrCompute } from "../../support/maps.ts";
import { containedPath } from "../../support/paths.ts";
import { ROOT } from "../local/project-tree.ts";
import type { OwnPackages } from "./own-packages.ts";
import { declaredIn, familyOf, familyOfKey } from "./package-key.ts";

/** The package that an import is written in. */
export interface Importer {
  readonly source: PackageSource;
  readonly version: string;
  /** Where its `file` imports start from. */
  readonly folder: string;
}

export interface Target {
  readonly source: PackageSource;
  /** A range, tag or git ref as written; empty for any version. */
  readonly range: string;
  /** The source as written, with the credentials that `source` leaves out. */
  readonly written: SourceRequest;
  /** Written by the user, not by a dependency. */
  readonly trusted: boolean;
}

export interface Request extends Target {
  readonly alias: string;
  /** The `importKey` of the import. */
  readonly key: string;
  readonly integrity?: string;
  readonly override?: Override;
  /** Declared in a manifest that `ball update` may rewrite. */
  readonly editable?: boolean;
}

// Naming the usual place of a module must not make it a second package.
const USUAL_MODULE_PATHS = {
  npm: /^module\.ball\.(bin|json)$/,
  pub: /^lib\/module\.ball\.(bin|json)$/,
};

const PROJECT: Importer = { source: { kind: "path", path: ROOT }, version: "", folder: ROOT };

export class Requests {
  private readonly shared = new Map<string, Request>();
  private readonly overrides: ReadonlyMap<string, Override>;

  constructor(private readonly own: OwnPackages) {
    const { overrides = [] } = own.rootManifest ?? {};
    this.overrides = new Map(
      overrides.map((override) => [this.familyOfKey(override.key), override]),
    );
  }

  /** The package that a key of `overrides` or `policy.allow` stands for. */
  familyOfKey(key: string): string {
    return familyOfKey(key, this.own.rootManifest, (source) => this.locate(source, PROJECT).source);
  }

  forImport(moduleImport: ModuleImport, importer: Importer): Request {
    const key = importKey(moduleImport);
    const read = () => this.read(moduleImport, key, importer);
    // Most imports mean the same whichever release on a configured registry wrote them.
    const { source } = importer;
    const isShared =
      source.kind === "registry" && !source.registryUrl && moduleImport.source.case !== "file";
    return isShared ? getOrCompute(this.shared, key, read) : read();
  }

  private read(moduleImport: ModuleImport, key: string, importer: Importer): Request {
    const { alias, source, integrity } = dependencyOf(moduleImport) as Dependency;
    const target = this.locate(source, importer);
    const override =
      this.overrides.size > 0 ? this.overrides.get(familyOf(target.source)) : undefined;
    if (!override) {
      const manifest =
        importer.source.kind === "path" ? this.own.tree.get(importer.source.path) : undefined;
      const editable = declaredIn(manifest).some((declared) => declared.alias === alias);
      return { ...this.inWorkspace(target), alias, key, integrity, editable };
    }
    const { replacement } = override;
    const replaced =
      replacement.kind === "range"
        ? { ...target, range: replacement.range }
        : this.locate(replacement, PROJECT);
    // The importer's hash was for what the override replaces.
    return { ...this.inWorkspace(replaced), alias, key, override };
  }

  locate(written: SourceRequest, importer: Importer = PROJECT): Target {
    checkSource(written);
    const trusted = importer.source.kind === "path";
    switch (written.kind) {
      case "registry":
        return {
          source: registrySource(written, importer.source),
          range: written.range.trim(),
          written,
          trusted,
        };
      case "git": {
        const path = withoutManifestName(inside(written.path));
        const source = {
          kind: "git",
          url: withoutCredentials(written.url),
          path: path === ROOT ? "" : path,
        } as const;
        return { source, range: written.ref, written, trusted };
      }
      case "url":
        return {
          source: { kind: "url", url: withoutCredentials(written.url) },
          range: "",
          written,
          trusted,
        };
      case "path": {
        if (!trusted) return this.locate(besideImporter(written.path, importer), importer);
        const path = withoutManifestName(this.own.locate(importer.folder, written.path));
        return { source: { kind: "path", path }, range: "", written, trusted };
      }
    }
  }

  private inWorkspace(target: Target): Target {
    const { source } = target;
    const isNative =
      source.kind === "registry" && source.registry === "ball" && !source.registryUrl;
    const path = isNative ? this.own.memberNamed(source.name) : undefined;
    return path === undefined ? target : { ...target, source: { kind: "path", path } };
  }
}

function registrySource(written: RegistryRequest, importer: PackageSource): PackageSource {
  const { registry } = written;
  const sharesRegistry =
    registry === "ball" && importer.kind === "registry" && importer.registry === "ball";
  const url = written.registryUrl ?? (sharesRegistry ? importer.registryUrl : undefined);
  const modulePath = written.modulePath && inside(written.modulePath);
  const isUsual =
    (registry === "npm" || registry === "pub") &&
    USUAL_MODULE_PATHS[registry].test(modulePath ?? "");
  return {
    kind: "registry",
    registry,
    name: REGISTRIES[registry].normalizeName(written.package),
    registryUrl: url && withoutCredentials(url).replace(/\/+$/, ""),
    modulePath: isUsual ? undefined : modulePath,
  };
}

/** A downloaded module's file import is another module of the same release or commit. */
function besideImporter(written: string, { source, version, folder }: Importer): SourceRequest {
  const path = inside(
    containedPath(written) === undefined && !written.startsWith("..")
      ? written
      : posix.join(folder, written.replaceAll("\\", "/")),
  );
  if (source.kind === "git") return { kind: "git", url: source.url, ref: version, path };
  if (source.kind === "registry" && source.registry !== "ball") {
    const { registry, name, registryUrl } = source;
    const range = REGISTRIES[registry].scheme.exactRange(version);
    return { kind: "registry", registry, package: name, range, registryUrl, modulePath: path };
  }
  throw new BallError("invalid-module", `the file ${written} is not published with it`);
}

function inside(path: string): string {
  const contained = containedPath(path);
  if (contained !== undefined) return contained;
  throw new BallError(
    "invalid-module",
    `the path ${path} leads outside its archive or repository`,
    {
      hint: "write a path relative to the top of the package",
    },
  );
}

const withoutManifestName = (path: string) =>
  MANIFEST_NAMES.some((name) => name === posix.basename(path)) ? posix.dirname(path) : path;
