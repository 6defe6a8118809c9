// The shape of a manifest. The parser checks with it, and ball.schema.json is generated from it.
import * as z from "zod/mini";
import { REGISTRY_KINDS, type RegistryKind } from "./dependency.ts";

/** Every key may be absent or empty. The description is what editors show. */
const key = <T extends z.ZodMiniType>(schema: T, description: string) =>
  z.nullish(schema).check(z.describe(description));

const text = z.string();
const texts = z.union([text, z.array(text)]);
const mapOf = <T extends z.ZodMiniType>(value: T) => z.record(text, value);
const metadata = key(mapOf(z.unknown()), "Free-form data for other tools.");

const encoding = key(
  text,
  "Accepted for other Ball tools; a file's form is told from its content.",
);
const headers = key(mapOf(text), "Request headers. ${VAR} is read from the environment.");
const registryKeys = {
  package: key(text, "The name on the registry. Defaults to the alias."),
  version: key(text, "A range in the registry's own syntax. Defaults to any version."),
  registry_url: key(text, "A registry for this dependency alone."),
  module_path: key(text, "Where the module is in the archive, if not at the usual place."),
  encoding,
};
const registryName = `One of ${REGISTRY_KINDS.join(", ")}.`;
const ref = key(text, "A branch, tag or commit. Defaults to the default branch.");
const gitPath = key(text, "A module file or a project's folder in the repository.");

const longForm = z.strictObject({
  registry: key(
    z.union([text, z.strictObject({ registry: key(text, registryName), ...registryKeys })]),
    registryName,
  ),
  ...registryKeys,
  git: key(
    z.union([text, z.strictObject({ url: text, ref, path: gitPath, encoding })]),
    "A git repository.",
  ),
  ref,
  url: key(text, "The http or https address of a module file."),
  headers,
  path: key(text, "A module file, or a folder with a ball.yaml."),
  http: key(z.strictObject({ url: text, headers, encoding }), "The same as `url`."),
  file: key(z.union([text, z.strictObject({ path: text, encoding })]), "The same as `path`."),
  inline: key(
    z.union([
      text,
      z.strictObject({
        json: key(text, "The module as JSON text."),
        proto_bytes: key(text, "The module's binary encoding, in base64."),
      }),
    ]),
    "A module written out in the manifest.",
  ),
  integrity: key(text, "The module's hash: sha256: and 64 hex digits."),
  metadata,
});

const entrySchema = z.union([text, longForm]);
const dependencies = z.union([
  mapOf(z.nullable(entrySchema)),
  z.array(z.strictObject({ name: text, ...longForm.shape })),
]);

const registriesSchema = key(
  z.strictObject(
    Object.fromEntries(
      REGISTRY_KINDS.map((kind) => [kind, key(text, `The address of the ${kind} registry.`)]),
    ) as Record<RegistryKind, ReturnType<typeof key<typeof text>>>,
  ),
  "Where each kind of registry is.",
);

const hostDependencies = key(
  mapOf(z.nullable(text)),
  "Packages of the host language, with ranges in its syntax.",
);
const target = <T extends z.core.$ZodLooseShape>(description: string, names: T) =>
  key(z.strictObject({ ...names, dependencies: hostDependencies }), description);

const targets = z.strictObject({
  js: target("An npm package.", { name: key(text, "The name on npm.") }),
  python: target("A Python package.", {
    name: key(text, "The name on PyPI."),
    module: key(text, "The name to import."),
  }),
  java: target("A Maven project.", {
    group: key(text, "The groupId."),
    artifact: key(text, "The artifactId."),
    package: key(text, "The Java package."),
  }),
  csharp: target("A .NET project.", {
    name: key(text, "The id on NuGet."),
    namespace: key(text, "The C# namespace."),
  }),
  pub: target("A pub package that carries the module only.", {
    name: key(text, "The name on pub."),
  }),
});

const policy = z.strictObject({
  deny: key(texts, "Capabilities that no dependency may have."),
  allow: key(mapOf(z.nullable(texts)), "Capabilities excused for single packages."),
  minimum_release_age: key(text, "Pass over younger releases: 90m, 12h, 3d or 2w."),
});

export const manifestSchema = z.strictObject({
  name: key(text, "The package's name. Only a workspace root may have none."),
  version: key(text, "A semantic version, such as 1.0.0."),
  description: key(text, "One line about the package."),
  license: key(text, "An SPDX expression, such as MIT."),
  authors: key(texts, "Each as `Name <address>`."),
  repository: key(text, "The URL of the source code."),
  entry_module: key(text, "For a program, the module where it starts."),
  entry_function: key(text, "For a program, the function where it starts."),
  modules: key(texts, "Globs of the module files. Defaults to src/**/*.ball.{json,bin}."),
  dependencies: key(dependencies, "By the alias that calls use as their module."),
  dev_dependencies: key(dependencies, "Dependencies of the tests alone."),
  overrides: key(mapOf(entrySchema), "A version or another source, for the whole graph."),
  registries: registriesSchema,
  policy: key(policy, "What dependencies may do."),
  workspace: key(texts, "Globs of the member folders."),
  targets: key(
    z.union([targets, z.array(text)]),
    "What to build. Defaults to js, python, java and csharp.",
  ),
  metadata,
});

export const userConfigSchema = z.strictObject({ registries: registriesSchema });

export type ManifestData = z.infer<typeof manifestSchema>;
export type LongForm = z.infer<typeof longForm>;
