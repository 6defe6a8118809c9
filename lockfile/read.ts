import { fromJson, type JsonValue } from "@bufbuild/protobuf";
import { registryKindOf } from "../manifest/dependency.ts";
import { type ResolvedDependency, ResolvedDependencySchema } from "../proto/schema.ts";
import { BallError, isBallError, messageOf } from "../support/errors.ts";
import { isIntegrity } from "../support/hash.ts";
import { isRecord, parseJson } from "../support/json.ts";
import { decodeText } from "../support/text.ts";
import { hasConflictMarkers, splitConflict } from "./conflict-markers.ts";
import {
  ANY_REF,
  LOCK_VERSION,
  type LockEntry,
  type Lockfile,
  type PartialEntry,
} from "./lockfile.ts";
import type { PackageSource } from "./package-source.ts";

const COMMIT = /^([0-9a-f]{40}|[0-9a-f]{64})$/;
const REPAIR_HINT = "restore it from version control, or delete it and run `ball resolve`";

/** Reads our lockfiles, those of the reference tools, and both sides of a merge conflict. */
export function parseLockfile(bytes: Uint8Array, file: string): Lockfile {
  const { text } = decodeText(bytes);
  const hasConflict = hasConflictMarkers(text);
  const all = (hasConflict ? splitConflict(text) : [text]).flatMap((side) => parseSide(side, file));
  return {
    entries: all.filter(isWhole),
    partialEntries: all.filter((entry) => !isWhole(entry)),
    hasConflict,
  };
}

function parseSide(text: string, file: string): (LockEntry | PartialEntry)[] {
  const json = parseLockJson(text, file);
  if (!isRecord(json)) throw invalid(file, "it is not a JSON object");
  checkLockVersion(json.lockVersion ?? json.lock_version ?? LOCK_VERSION, file);
  const packages = json.packages ?? [];
  if (!Array.isArray(packages)) throw invalid(file, '"packages" is not a list');
  return packages.map((item: JsonValue, index) => {
    try {
      const message = fromJson(ResolvedDependencySchema, item, { ignoreUnknownFields: true });
      const isForeign = isRecord(item) && !("capabilities" in item);
      return entryOf(isForeign ? { ...message, refs: [ANY_REF] } : message);
    } catch (error) {
      throw invalid(file, `package ${index + 1}: ${messageOf(error)}`);
    }
  });
}

function parseLockJson(text: string, file: string): unknown {
  try {
    return parseJson(text, file, "invalid-lockfile");
  } catch (error) {
    if (!isBallError(error)) throw error;
    throw new BallError(error.code, error.message, { location: error.location, hint: REPAIR_HINT });
  }
}

function checkLockVersion(written: unknown, file: string): void {
  const version = typeof written === "string" ? written.trim() : JSON.stringify(written);
  if (version === LOCK_VERSION || version === "") return;
  throw new BallError(
    "invalid-lockfile",
    `it has lockVersion ${version}, and this ball reads only ${LOCK_VERSION}`,
    {
      location: { file },
      hint: "a newer ball wrote it: upgrade ball. The file was left untouched",
    },
  );
}

function entryOf(message: ResolvedDependency): LockEntry | PartialEntry {
  const { name, resolvedSource, dependencyNames, capabilities, refs, integrityAliases } = message;
  const integrity = message.integrity.trim().toLowerCase();
  if (integrity !== "" && !isIntegrity(integrity)) {
    throw new Error(`the integrity of ${name} is not "sha256:" and 64 hex digits`);
  }
  const isCommitPinned = resolvedSource.case === "git" && COMMIT.test(resolvedSource.value.ref);
  return {
    name,
    source: sourceOf(message),
    version: isCommitPinned ? resolvedSource.value.ref : message.resolvedVersion.trim(),
    integrity,
    integrityAliases,
    dependencyNames,
    capabilities,
    refs,
    published: message.published,
    moduleFolder: message.moduleFolder,
  };
}

function sourceOf({ name, resolvedSource: source }: ResolvedDependency): PackageSource | undefined {
  switch (source.case) {
    case "registry":
      return {
        kind: "registry",
        registry: registryKindOf(source.value.registry),
        name: source.value.package || name,
        registryUrl: source.value.registryUrl || undefined,
        modulePath: source.value.modulePath || undefined,
      };
    case "git":
      return { kind: "git", url: source.value.url, path: source.value.path };
    case "http":
      return { kind: "url", url: source.value.url };
    case "file":
      return { kind: "path", path: source.value.path };
    default:
      return undefined;
  }
}

function isWhole(entry: LockEntry | PartialEntry): entry is LockEntry {
  const { source, version, integrity } = entry;
  if (source?.kind === "path") return true;
  if (!source || integrity === "") return false;
  return source.kind === "git" ? COMMIT.test(version) : source.kind === "url" || version !== "";
}

const invalid = (file: string, problem: string) =>
  new BallError("invalid-lockfile", `not a valid lockfile: ${problem}`, {
    location: { file },
    hint: REPAIR_HINT,
  });
