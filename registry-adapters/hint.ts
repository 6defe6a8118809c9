// The `ball` field of package.json and pubspec.yaml: a copy of the module's sourced imports.
import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import { dependencyOf } from "../manifest/dependency.ts";
import {
  type ModuleImport,
  ModuleImportSchema,
  Registry,
  RegistrySchema,
  type RegistrySource,
} from "../proto/schema.ts";
import type { Release } from "./adapter.ts";
import { recordOf } from "./listing-fields.ts";

/** Gives a release its `imports`, decoded on first use: the solver looks at few of the versions. */
export function withHint<R extends Release>(release: R, hint: unknown): R {
  const { imports } = recordOf(hint);
  if (!Array.isArray(imports)) return release;
  let decoded: ModuleImport[] | undefined;
  return Object.defineProperty(release, "imports", {
    enumerable: true,
    get: () => (decoded ??= decodeImports(imports as JsonValue[])),
  });
}

/** A malformed hint counts as none, and then the archive is read. */
function decodeImports(imports: readonly JsonValue[]): ModuleImport[] | undefined {
  try {
    return imports
      .map((json) => plainRegistryImport(json) ?? fromJson(ModuleImportSchema, json))
      .filter(dependencyOf);
  } catch {
    return undefined;
  }
}

const REGISTRY_BY_NAME = new Map<unknown, Registry>([
  [undefined, Registry.UNSPECIFIED],
  ...RegistrySchema.values.map(({ name, number }) => [name, number] as const),
]);

/** Nearly every import is a name, a package and a range, which `fromJson` is slow to read. */
function plainRegistryImport(json: JsonValue): ModuleImport | undefined {
  const { name, registry: source, ...otherKeys } = recordOf(json);
  const {
    registry: kind,
    package: packageName,
    version = "",
    ...otherSourceKeys
  } = recordOf(source);
  const registry = REGISTRY_BY_NAME.get(kind);
  if (typeof name !== "string" || typeof packageName !== "string" || typeof version !== "string") {
    return undefined;
  }
  if (registry === undefined || Object.keys({ ...otherKeys, ...otherSourceKeys }).length > 0) {
    return undefined;
  }
  const value: RegistrySource = {
    $typeName: "ball.v1.RegistrySource",
    registry,
    package: packageName,
    version,
    modulePath: "",
    encoding: 0,
    registryUrl: "",
  };
  return {
    $typeName: "ball.v1.ModuleImport",
    name,
    integrity: "",
    source: { case: "registry", value },
  };
}
