import { clone, type JsonValue, toJson } from "@bufbuild/protobuf";
import { sourcedImports } from "../../language/package-module.ts";
import { type Module, type ModuleImport, ModuleImportSchema } from "../../proto/schema.ts";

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
    source.value.url = withoutLogin(source.value.url);
  }
  if (source.case === "registry") source.value.registryUrl = withoutLogin(source.value.registryUrl);
  return copy;
}

// The user of an ssh address, as in `ssh://git@host`, is part of the address and no secret.
const withoutLogin = (url: string) =>
  url
    .replace(/^((?:\w+\+)?https?:\/\/)[^/?#]*@/i, "$1")
    .replace(/^(\w+:\/\/[^/:@]*):[^/]*@/, "$1@");
