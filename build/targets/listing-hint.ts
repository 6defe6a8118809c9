import { clone, type JsonValue, toJson } from "@bufbuild/protobuf";
import { sourcedImports } from "../../language/package-module.ts";
import { type Module, type ModuleImport, ModuleImportSchema } from "../../proto/schema.ts";
import { withoutCredentials } from "../../registry-adapters/http/address.ts";

/** The `ball` key of package.json and pubspec.yaml: it lets a solver work without the archive. */
export interface ListingHint {
  readonly imports: readonly JsonValue[];
}

export const listingHint = (module: Module): ListingHint => ({
  imports: sourcedImports(module).map((each) => toJson(ModuleImportSchema, withoutSecrets(each))),
});

function withoutSecrets(moduleImport: ModuleImport): ModuleImport {
  const copy = clone(ModuleImportSchema, moduleImport);
  const { source } = copy;
  if (source.case === "http") source.value.headers = {};
  if (source.case === "http" || source.case === "git") {
    source.value.url = withoutCredentials(source.value.url);
  }
  if (source.case === "registry") {
    source.value.registryUrl = withoutCredentials(source.value.registryUrl);
  }
  return copy;
}
