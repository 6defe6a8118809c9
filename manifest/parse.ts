// Also reads strangers' manifests from git, so nothing here looks at the environment or the disk.
import { basename, dirname } from "node:path";
import { isRecord } from "../support/json.ts";
import { choiceHint } from "../support/suggest.ts";
import { type DataDocument, readDocument } from "./document.ts";
import { type Entry, readDependency, readInlineImport, SOURCE_KEYS } from "./entry.ts";
import {
  type Manifest,
  type ManifestDependency,
  type Override,
  TARGET_IDS,
  type TargetSettings,
} from "./manifest.ts";
import { isAlias, isProjectName, projectNameFrom } from "./names.ts";
import { readPolicy } from "./policy.ts";
import { readRegistries } from "./registries.ts";
import { type LongForm, type ManifestData, manifestSchema } from "./schema.ts";
import { checkShape } from "./shape.ts";
import { manifestKeySpelling } from "./spelling.ts";
import { parseYaml } from "./yaml-syntax.ts";

const NUMBER = String.raw`(0|[1-9]\d*)`;
const LABEL = String.raw`(${NUMBER}|\d*[a-z-][\da-z-]*)`;
const SEMANTIC_VERSION = new RegExp(
  String.raw`^${NUMBER}(\.${NUMBER}){2}(-${LABEL}(\.${LABEL})*)?(\+[\da-z-]+(\.[\da-z-]+)*)?$`,
  "i",
);

type Section = "dependencies" | "dev_dependencies";
type WrittenEntry = Entry & { readonly value: string | LongForm | null };

/** Reads ball.yaml, or ball.manifest.json when the path ends in `.json`. */
export function parseManifest(bytes: Uint8Array, path: string): Manifest {
  const document = readDocument(parseYaml(bytes, path, "invalid-manifest"), manifestKeySpelling);
  const data = checkShape(manifestSchema, document);
  const entries = entriesOf("dependencies", data, document);
  const devEntries = entriesOf("dev_dependencies", data, document);
  checkAliases([...entries, ...devEntries]);
  const isProgram = Boolean(data.entry_module || data.entry_function);
  return {
    name: readName(data, document, path),
    version: readVersion(data.version ?? "", document),
    description: data.description || undefined,
    license: data.license || undefined,
    authors: listOf(data.authors),
    repository: data.repository || undefined,
    entryModule: isProgram ? data.entry_module || "main" : undefined,
    entryFunction: isProgram ? data.entry_function || "main" : undefined,
    modules: data.modules ? globsOf(data.modules) : undefined,
    dependencies: entries.filter((entry) => !isInline(entry)).map(locatedDependency),
    devDependencies: devEntries.map(locatedDependency),
    inlineImports: entries.filter(isInline).map((entry) => readInlineImport(entry.value, entry)),
    overrides: Object.entries(data.overrides ?? {}).map(([key, value]) =>
      readOverride(key, value, document),
    ),
    registries: readRegistries(data.registries, document),
    policy: readPolicy(data.policy, document),
    workspace: globsOf(data.workspace),
    targets: readTargets(data.targets, document),
  };
}

function readName({ name, workspace }: ManifestData, document: DataDocument, path: string): string {
  if (name && isProjectName(name)) return name;
  if (name) {
    const hint = `write ${projectNameFrom(name)}; a name for npm or Maven goes under \`targets\``;
    throw document.error(["name"], `${JSON.stringify(name)} cannot be a package's name`, hint);
  }
  const folderName = projectNameFrom(basename(dirname(path)));
  if (workspace) return folderName;
  throw document.error(["name"], "the manifest has no name", `add \`name: ${folderName}\``, "key");
}

function readVersion(version: string, document: DataDocument): string {
  if (version === "" || SEMANTIC_VERSION.test(version)) return version;
  const [, major, minor = 0, patch = 0, label = ""] =
    /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?([-+].*)?$/i.exec(version) ?? [];
  const meant = [major, minor, patch].map(Number).join(".") + label;
  const hint = SEMANTIC_VERSION.test(meant)
    ? `write ${meant}`
    : "write three numbers, as in 1.0.0 or 1.0.0-beta.1";
  throw document.error(["version"], `"${version}" is not a semantic version`, hint);
}

function entriesOf(section: Section, data: ManifestData, document: DataDocument): WrittenEntry[] {
  const written = data[section] ?? {};
  if (!Array.isArray(written)) {
    return Object.entries(written).map(([alias, value]) => ({
      document,
      path: [section, alias],
      alias,
      value,
    }));
  }
  // A list holds ModuleImports. One with no source, such as `std`, needs no fetching.
  return written
    .map((value, index) => ({ document, path: [section, index], alias: value.name, value }))
    .filter(({ value }) => value.version || value.package || SOURCE_KEYS.some((key) => value[key]));
}

function checkAliases(entries: readonly Entry[]): void {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const { document, path, alias } = entry;
    if (!isAlias(alias)) {
      throw document.error(
        path,
        `${JSON.stringify(alias)} cannot be an alias`,
        "write `alias: spec`, as in `stats: npm:@acme/stats@^3`",
        "key",
      );
    }
    const first = seen.get(alias);
    if (first) {
      throw document.error(
        path,
        `"${alias}" is listed twice`,
        `it is also on line ${document.locate(first.path, "key").line}: keep one of the two`,
        "key",
      );
    }
    seen.set(alias, entry);
  }
}

const isInline = (entry: WrittenEntry): entry is Entry & { value: LongForm } =>
  isRecord(entry.value) && entry.value.inline != null;

const locatedDependency = (entry: WrittenEntry): ManifestDependency => ({
  ...readDependency(entry.value, entry),
  location: entry.document.locate(entry.path, "key"),
});

function readOverride(key: string, value: string | LongForm, document: DataDocument): Override {
  const path = ["overrides", key];
  const location = document.locate(path, "key");
  const onlyVersion = typeof value !== "string" && Object.keys(value).join() === "version";
  const range = onlyVersion ? value.version : value;
  if (typeof range === "string" && !/[:@/\\]|^\./.test(range)) {
    return { key, replacement: { kind: "range", range }, location };
  }
  const alias = key.replace(/^\w+:/, "");
  return { key, replacement: readDependency(value, { document, path, alias }).source, location };
}

function readTargets(
  targets: ManifestData["targets"],
  document: DataDocument,
): Manifest["targets"] {
  if (!targets) return undefined;
  const entries = Array.isArray(targets)
    ? targets.map((id, index) => [targetNamed(id, index, document), null] as const)
    : Object.entries(targets);
  return Object.fromEntries(
    entries.map(([id, written]): [string, TargetSettings] => {
      const { dependencies, ...names } = written ?? {};
      const ranges = Object.entries(dependencies ?? {}).map(([name, range]) => [name, range ?? ""]);
      const given = Object.entries(names).filter(([, name]) => name);
      return [id, { ...Object.fromEntries(given), dependencies: Object.fromEntries(ranges) }];
    }),
  );
}

function targetNamed(written: string, index: number, document: DataDocument): string {
  const id = TARGET_IDS.find((each) => each === written.toLowerCase());
  if (id) return id;
  const hint = choiceHint(written, TARGET_IDS);
  throw document.error(["targets", index], `unknown target "${written}"`, hint);
}

const listOf = (written: string | string[] | null | undefined) => [written ?? []].flat();

const globsOf = (written: string | string[] | null | undefined) =>
  listOf(written).map((glob) => glob.replaceAll("\\", "/"));
