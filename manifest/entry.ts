// One entry of `dependencies` or `overrides`, in any of its forms.
import { create } from "@bufbuild/protobuf";
import { type ModuleImport, ModuleImportSchema } from "../proto/schema.ts";
import { isBallError } from "../support/errors.ts";
import { isIntegrity } from "../support/hash.ts";
import { choiceHint } from "../support/suggest.ts";
import {
  type Dependency,
  REGISTRY_KINDS,
  REGISTRY_NUMBERS,
  type RegistryKind,
  type SourceRequest,
} from "./dependency.ts";
import type { DataDocument, DataPath } from "./document.ts";
import type { LongForm } from "./schema.ts";
import { checkSource, parseSpec } from "./spec.ts";

export interface Entry {
  readonly document: DataDocument;
  readonly path: DataPath;
  readonly alias: string;
}

/** The key that names each kind of source, with the keys that may stand beside it. */
const COMPANIONS = {
  inline: [],
  git: ["ref", "path"],
  http: [],
  url: ["headers"],
  file: ["version"],
  path: ["version", "package"],
  registry: ["package", "version", "registry_url", "module_path"],
} as const satisfies Partial<Record<keyof LongForm, readonly (keyof LongForm)[]>>;

type SourceKey = keyof typeof COMPANIONS;

export const SOURCE_KEYS = Object.keys(COMPANIONS) as SourceKey[];
const ALWAYS_ALLOWED = ["name", "integrity", "encoding", "metadata"];

/** Tells `units: ^2.0.0` from `units: npm:units`. */
export const isBareRange = (text: string): boolean =>
  !/[:@/\\]/.test(text) && /^($|[\^~<>=*[(]|v?\d+($|[.\s|,])|x($|\.)|any$|latest$)/i.test(text);

export function readDependency(value: string | LongForm | null, entry: Entry): Dependency {
  const { alias } = entry;
  if (typeof value === "string" && !isBareRange(value)) {
    return { alias, source: atEntry(entry, () => parseSpec(value).source) };
  }
  const form = typeof value === "object" && value !== null ? value : { version: value };
  const source = sourceOf(form, entry);
  atEntry(entry, () => checkSource(source));
  return {
    alias,
    source,
    ...(form.integrity && { integrity: integrityOf(form.integrity, entry) }),
  };
}

export function readInlineImport(form: LongForm, entry: Entry): ModuleImport {
  sourceKeyOf(form, entry);
  const { json, proto_bytes: bytes } =
    typeof form.inline === "string"
      ? { json: form.inline, proto_bytes: null }
      : (form.inline ?? {});
  if (!json === !bytes || (bytes && !/^[\w+/=\s-]*$/.test(bytes))) {
    throw entry.document.error(
      [...entry.path, "inline"],
      "an inline import holds one module",
      "give either `json` or, in base64, `proto_bytes`",
    );
  }
  const content = json
    ? ({ case: "json", value: json } as const)
    : ({ case: "protoBytes", value: new Uint8Array(Buffer.from(bytes ?? "", "base64")) } as const);
  return create(ModuleImportSchema, {
    name: entry.alias,
    integrity: form.integrity ? integrityOf(form.integrity, entry) : "",
    source: { case: "inline", value: { content } },
  });
}

/** Runs a check that knows no file, and puts its error at the entry. */
export function atEntry<T>({ document, path }: Omit<Entry, "alias">, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw isBallError(error) ? document.error(path, error.message, error.hint ?? "") : error;
  }
}

function sourceKeyOf(form: LongForm, { document, path }: Entry): SourceKey {
  const sourceKey = SOURCE_KEYS.find((key) => form[key] != null) ?? "registry";
  const allowed: string[] = [sourceKey, ...COMPANIONS[sourceKey], ...ALWAYS_ALLOWED];
  const [stray] =
    Object.entries(form).find(([key, value]) => value != null && !allowed.includes(key)) ?? [];
  if (stray === undefined) return sourceKey;
  throw document.error(
    [...path, stray],
    `"${stray}" does not go with a ${sourceKey} dependency`,
    "a dependency has one source: remove one of the two",
    "key",
  );
}

function sourceOf(form: LongForm, entry: Entry): SourceRequest {
  switch (sourceKeyOf(form, entry)) {
    case "inline":
      throw entry.document.error(
        entry.path,
        "an inline module can stand only under `dependencies`",
        "save it as a file and give its `path`",
      );
    case "git": {
      const git =
        typeof form.git === "string" ? { url: form.git, ref: null, path: null } : form.git;
      return {
        kind: "git",
        url: git?.url ?? "",
        ref: git?.ref ?? form.ref ?? "",
        path: git?.path ?? form.path ?? "",
      };
    }
    case "http":
    case "url": {
      const { url, headers } = form.http ?? form;
      return { kind: "url", url: url ?? "", headers: headers ?? {} };
    }
    case "file":
    case "path": {
      const path = (typeof form.file === "string" ? form.file : (form.file ?? form).path) ?? "";
      return {
        kind: "path",
        path: path.replaceAll("\\", "/"),
        ...(form.version && { version: form.version }),
      };
    }
    case "registry": {
      const keys =
        typeof form.registry === "string"
          ? { ...form, registry: form.registry }
          : { ...form, registry: null, ...form.registry };
      const registry = registryNamed(keys.registry ?? "ball", entry);
      const range = keys.version ?? "";
      const isAny = range === "any" || (range === "latest" && registry !== "npm");
      return {
        kind: "registry",
        registry,
        package: keys.package || entry.alias,
        range: isAny ? "" : range,
        ...(keys.registry_url && { registryUrl: keys.registry_url }),
        ...(keys.module_path && { modulePath: keys.module_path }),
      };
    }
  }
}

function registryNamed(written: string, { document, path }: Entry): RegistryKind {
  const name = written
    .toLowerCase()
    .replace(/^registry_/, "")
    .replace(/^unspecified$/, "ball");
  const kind = REGISTRY_KINDS.find(
    (each) => each === name || String(REGISTRY_NUMBERS[each]) === name,
  );
  if (kind) return kind;
  const hint = choiceHint(name, REGISTRY_KINDS);
  throw document.error([...path, "registry"], `unknown registry "${written}"`, hint);
}

function integrityOf(written: string, { document, path }: Entry): string {
  if (isIntegrity(written.toLowerCase())) return written.toLowerCase();
  throw document.error(
    [...path, "integrity"],
    `"${written}" is not a module's hash`,
    "write sha256: and 64 hex digits, as `ball info` prints it",
  );
}
