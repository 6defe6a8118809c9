// What a user or a module asks for, and its spelling as a ModuleImport.
import { create, type MessageInitShape } from "@bufbuild/protobuf";
import { type ModuleImport, ModuleImportSchema, Registry } from "../proto/schema.ts";
import { BallError } from "../support/errors.ts";

export const REGISTRY_NUMBERS = {
  ball: Registry.UNSPECIFIED,
  npm: Registry.NPM,
  pub: Registry.PUB,
  pypi: Registry.PYPI,
  maven: Registry.MAVEN,
  nuget: Registry.NUGET,
  cargo: Registry.CARGO,
} as const;

export type RegistryKind = keyof typeof REGISTRY_NUMBERS;

export const REGISTRY_KINDS = Object.keys(REGISTRY_NUMBERS) as RegistryKind[];

export interface RegistryRequest {
  readonly kind: "registry";
  readonly registry: RegistryKind;
  readonly package: string;
  /** As its author wrote it: a range, an npm tag, or empty for any version. */
  readonly range: string;
  /** Set only when the dependency itself names a registry. */
  readonly registryUrl?: string;
  readonly modulePath?: string;
}

export interface GitRequest {
  readonly kind: "git";
  readonly url: string;
  /** Empty for the default branch. */
  readonly ref: string;
  /** Empty for the repository's ball.yaml or module file. */
  readonly path: string;
}

export interface UrlRequest {
  readonly kind: "url";
  readonly url: string;
  /** As written: `${VAR}` is expanded at the request, and only for the user's own files. */
  readonly headers: Readonly<Record<string, string>>;
}

export interface PathRequest {
  readonly kind: "path";
  /** Relative to the file that says it. */
  readonly path: string;
  /** The range on the native registry that stands in for the path once published. */
  readonly version?: string;
}

export type SourceRequest = RegistryRequest | GitRequest | UrlRequest | PathRequest;

export interface Dependency {
  /** The name that calls use as their module. */
  readonly alias: string;
  readonly source: SourceRequest;
  readonly integrity?: string;
}

export function registryKindOf(registry: Registry): RegistryKind {
  const kind = REGISTRY_KINDS.find((each) => REGISTRY_NUMBERS[each] === registry);
  if (kind) return kind;
  throw new BallError("invalid-module", `registry number ${registry} is unknown`, {
    hint: "a newer release of ball may know it",
  });
}

/** Undefined for an import that needs no fetching: one by name alone, or inline. */
export function dependencyOf(moduleImport: ModuleImport): Dependency | undefined {
  const source = requestOf(moduleImport);
  const { name: alias, integrity } = moduleImport;
  return source && { alias, source, integrity: integrity || undefined };
}

export function importOf({ alias, source, integrity }: Dependency): ModuleImport {
  return create(ModuleImportSchema, { name: alias, integrity, source: importSourceOf(source) });
}

function requestOf({ name, source }: ModuleImport): SourceRequest | undefined {
  switch (source.case) {
    case "registry":
      return {
        kind: "registry",
        registry: registryKindOf(source.value.registry),
        package: source.value.package || name,
        range: source.value.version,
        registryUrl: source.value.registryUrl || undefined,
        modulePath: source.value.modulePath || undefined,
      };
    case "git":
      return { kind: "git", url: source.value.url, ref: source.value.ref, path: source.value.path };
    case "http":
      return { kind: "url", url: source.value.url, headers: source.value.headers };
    case "file":
      return { kind: "path", path: source.value.path };
    default:
      return undefined;
  }
}

function importSourceOf(
  source: SourceRequest,
): MessageInitShape<typeof ModuleImportSchema>["source"] {
  switch (source.kind) {
    case "registry":
      return {
        case: "registry",
        value: {
          registry: REGISTRY_NUMBERS[source.registry],
          package: source.package,
          version: source.range,
          registryUrl: source.registryUrl,
          modulePath: source.modulePath,
        },
      };
    case "git":
      return { case: "git", value: { url: source.url, ref: source.ref, path: source.path } };
    case "url":
      return { case: "http", value: { url: source.url, headers: { ...source.headers } } };
    case "path":
      return { case: "file", value: { path: source.path } };
  }
}
