// What a registry checks about a release, and what it works out for itself.
import { toJson } from "@bufbuild/protobuf";
import { ownCapabilities } from "../../language/capabilities.ts";
import { sourcedImports } from "../../language/package-module.ts";
import { assertValidModule } from "../../language/validate.ts";
import { dependencyOf, type SourceRequest } from "../../manifest/dependency.ts";
import { checkSource } from "../../manifest/spec.ts";
import { encodeModule, wrapModuleBytes } from "../../proto/binary.ts";
import { integrityOfBytes } from "../../proto/integrity.ts";
import { type Module, type ModuleImport, ModuleImportSchema } from "../../proto/schema.ts";
import { isBallError } from "../../support/errors.ts";
import { withoutCredentials } from "../http/address.ts";
import { REGISTRIES } from "../table.ts";
import { npmVersions } from "../versions/npm.ts";
import type { ReleaseName } from "./folder-writer.ts";
import { type IndexEntry, Refusal } from "./protocol.ts";

/** Plain data, so that it can leave a worker thread. */
export interface Upload extends Pick<IndexEntry, "integrity" | "imports" | "capabilities"> {
  /** The binary file form of the module's plain encoding. */
  readonly file: Uint8Array;
  readonly description: string;
}

const LONGEST_DESCRIPTION = 500;
const SECRET_HEADER = /authorization|cookie|token|secret|key$/i;
const NOT_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.$/i;

export function checkNameAndVersion({ name, version }: ReleaseName): ReleaseName {
  if (!/^\d\S*$/.test(version) || !npmVersions.isVersion(version)) {
    throw new Refusal(
      400,
      `"${version}" is not a semantic version`,
      "write three numbers, as in 1.0.0",
    );
  }
  if (NOT_ON_WINDOWS.test(name)) {
    throw new Refusal(400, `Windows cannot have a folder named "${name}"`, "choose another name");
  }
  return { name: refusing("", () => REGISTRIES.ball.normalizeName(name)), version };
}

/** Refuses a module that nobody else could use. */
export function prepareUpload(module: Module): Upload {
  if (module.name === "" && module.functions.length + module.moduleImports.length === 0) {
    throw new Refusal(
      400,
      "the module is empty",
      "check that the file is a Ball module or program",
    );
  }
  for (const each of sourcedImports(module)) checkImport(each);
  refusing("", () => assertValidModule(module));
  return describeUpload(module);
}

export function describeUpload(module: Module): Upload {
  const bytes = encodeModule(module);
  return {
    integrity: integrityOfBytes(bytes),
    imports: sourcedImports(module).map((each) => toJson(ModuleImportSchema, each)),
    capabilities: ownCapabilities(module),
    file: wrapModuleBytes(bytes),
    description: module.description.slice(0, LONGEST_DESCRIPTION),
  };
}

function checkImport(moduleImport: ModuleImport): void {
  const subject = `the import "${moduleImport.name}"`;
  const source = dependencyOf(moduleImport)?.source as SourceRequest;
  if (source.kind === "path") {
    throw new Refusal(
      400,
      `${subject} is a file on the publisher's machine`,
      "publish that package, and give the dependency a `version`",
    );
  }
  refusing(`${subject}: `, () => {
    checkSource(source);
    // On npm a range may also be a tag.
    if (source.kind === "registry" && source.registry !== "npm") {
      REGISTRIES[source.registry].scheme.matcher(source.range);
    }
  });
  const address = source.kind === "registry" ? source.registryUrl : source.url;
  if (address === undefined) return;
  if (source.kind === "registry" && !/^(sparse\+)?https?:\/\//i.test(address)) {
    throw new Refusal(
      400,
      `${subject} names a registry on the publisher's machine`,
      "remove its registry_url, or give an https address",
    );
  }
  const hasSecretHeader = Object.entries(source.kind === "url" ? source.headers : {}).some(
    ([header, value]) => SECRET_HEADER.test(header) && !value.includes("${"),
  );
  if (hasSecretHeader || withoutCredentials(address) !== address) {
    throw new Refusal(
      400,
      `${subject} holds a credential`,
      "remove it: everyone can read a published module",
    );
  }
}

function refusing<T>(prefix: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw isBallError(error) ? new Refusal(400, prefix + error.message, error.hint) : error;
  }
}
