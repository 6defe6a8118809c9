// A package is one Module. Several modules travel as a facade that embeds them as inline imports.
import { create } from "@bufbuild/protobuf";
import { type BallFile, isProgram } from "../proto/ball-file.ts";
import { encodeModule } from "../proto/binary.ts";
import {
  type FunctionDefinition,
  type InlineSource,
  type Module,
  type ModuleImport,
  ModuleImportSchema,
  ModuleSchema,
} from "../proto/schema.ts";
import { LIMITS, overLimit } from "../support/limits.ts";
import { baseFunction } from "./base-functions.ts";
import { parseBallFile } from "./read-file.ts";
import { STANDARD_MODULES } from "./standard-modules.ts";

export interface EntryPoint {
  readonly module: string;
  readonly function: string;
}

const decodedInlineSources = new WeakMap<InlineSource, Module>();

/** A package's module file as a Module: a Program becomes a facade that remembers its entry. */
export function packageModuleOf(file: BallFile): Module {
  if (!isProgram(file)) return file;
  const facade = facadeOf(file.name, file.modules);
  if (file.entryFunction !== "") {
    facade.metadata = { entry_module: file.entryModule, entry_function: file.entryFunction };
  }
  return facade;
}

/** The entry point of the Program that a facade was made from. */
export function entryPointOf({ metadata }: Module): EntryPoint | undefined {
  const { entry_module: module, entry_function: name } = metadata ?? {};
  return typeof module === "string" && typeof name === "string"
    ? { module, function: name }
    : undefined;
}

export function facadeOf(name: string, modules: readonly Module[]): Module {
  const moduleImports = modules
    .filter((module) => !onlyDeclaresStandardFunctions(module, modules))
    .map((module) => inlineImport(module.name, module));
  return create(ModuleSchema, { name, moduleImports });
}

export function inlineImport(alias: string, module: Module): ModuleImport {
  const moduleImport = create(ModuleImportSchema, {
    name: alias,
    source: {
      case: "inline",
      value: { content: { case: "protoBytes", value: encodeModule(module) } },
    },
  });
  decodedInlineSources.set(moduleImport.source.value as InlineSource, module);
  return moduleImport;
}

/** The bytes that an inline import carries, in either form. */
export const inlineBytes = ({ content }: InlineSource): Uint8Array =>
  content.case === "json" ? Buffer.from(content.value) : (content.value ?? new Uint8Array());

/** The module inside an inline import, decoded once and shared: treat it as read-only. */
export function inlineModule(source: InlineSource, alias: string): Module {
  let module = decodedInlineSources.get(source);
  if (!module) {
    const bytes = inlineBytes(source);
    // A module with no name and no content encodes to no bytes at all.
    module =
      bytes.length === 0
        ? create(ModuleSchema)
        : packageModuleOf(parseBallFile(bytes, `the inline import "${alias}"`));
    decodedInlineSources.set(source, module);
  }
  return module;
}

/** A module and all that it embeds, at any depth, parents first. */
export function embeddedModules(module: Module, nesting = 0): Module[] {
  if (nesting > LIMITS.inlineNesting) throw overLimit(`module "${module.name}"`, "inlineNesting");
  const embedded = module.moduleImports.flatMap(({ name, source }) =>
    source.case === "inline" ? embeddedModules(inlineModule(source.value, name), nesting + 1) : [],
  );
  return [module, ...embedded];
}

/** A package's dependencies: the imports, its embedded modules' too, that must be fetched. */
export function sourcedImports(module: Module): ModuleImport[] {
  const imports = embeddedModules(module)
    .flatMap((part) => part.moduleImports)
    .filter(({ source }) => source.case !== undefined && source.case !== "inline");
  return [...new Map(imports.map((each) => [importKey(each), each])).values()];
}

/** Equal for two imports exactly when they ask for the same thing under the same alias. */
export function importKey({ name, integrity, source }: ModuleImport): string {
  return [name, integrity, source.case, ...sourceParts(source)].join("\n");
}

function sourceParts(source: ModuleImport["source"]): (string | number)[] {
  switch (source.case) {
    case "registry": {
      const { registry, registryUrl, version, modulePath } = source.value;
      return [registry, registryUrl, source.value.package, version, modulePath];
    }
    case "git":
      return [source.value.url, source.value.ref, source.value.path];
    case "http":
      return [source.value.url];
    case "file":
      return [source.value.path];
    default:
      return [];
  }
}

// Anything more under a standard name is kept, so that validation can refuse it. So is a declaration
// that matters: one outside the table, or one that a method call of the same name could fall into.
function onlyDeclaresStandardFunctions(module: Module, all: readonly Module[]): boolean {
  const isMethodName = (name: string) =>
    all.some(({ functions }) =>
      functions.some(
        (each) => each.name.endsWith(`.${name}`) || (each.name === name && !each.isBase),
      ),
    );
  const isRedundant = ({ name, isBase, body, metadata }: FunctionDefinition) => {
    const capability = baseFunction(name)?.capability;
    if (!capability || !isBase || body || metadata?.kind || metadata?.is_getter) return false;
    return capability === "pure" || !isMethodName(name);
  };
  return (
    STANDARD_MODULES.has(module.name) &&
    module.moduleConstants.length + module.enums.length + module.assets.length === 0 &&
    module.typeDefs.every(({ metadata }) => !metadata?.fields) &&
    module.moduleImports.every(({ source }) => source.case === undefined) &&
    module.functions.every(isRedundant)
  );
}
