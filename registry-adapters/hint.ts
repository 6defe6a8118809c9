// The `ball` field of package.json and pubspec.yaml: a copy of the module's sourced imports.
import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import { dependencyOf } from "../manifest/dependency.ts";
import { type ModuleImport, ModuleImportSchema } from "../proto/schema.ts";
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
    return imports.map((json) => fromJson(ModuleImportSchema, json)).filter(dependencyOf);
  } catch {
    return undefined;
  }
}
