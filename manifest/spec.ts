// A spec is a source in one word, as `ball add` takes it: npm:@acme/x@^1, git:URL@REF, ../local.
import { fileURLToPath } from "node:url";
import { BallError } from "../support/errors.ts";
import { choiceHint } from "../support/suggest.ts";
import {
  type GitRequest,
  REGISTRY_KINDS,
  type RegistryKind,
  type RegistryRequest,
  type SourceRequest,
} from "./dependency.ts";
import { identifierFrom, isPackageName, packageNameHint } from "./names.ts";

export interface Spec {
  readonly source: SourceRequest;
  /** An identifier made from the package's, repository's or file's name. */
  readonly alias: string;
}

const FORMS = "write units@^2, npm:@acme/x@^1, pub:text, git:URL@REF, a URL or ./a/path";
const MODULE_SUFFIX = /\.ball(\.json|\.bin)?$/i;
const GIT_WITHOUT_PREFIX = /^((git|ssh):\/\/|[\w.-]+@[\w.-]+:|https?:\/\/[^?#]+\.git\/?([@#]|$))/i;
const WINDOWS_DRIVE = /^[a-z]:[\\/]/i;

export function parseSpec(text: string): Spec {
  const source = parseSource(text.trim());
  checkSource(source);
  return { source, alias: identifierFrom(nameOf(source)) };
}

/** The spec of a source. It leaves out what a spec cannot say, such as headers. */
export function formatSource(source: SourceRequest): string {
  switch (source.kind) {
    case "registry": {
      const prefix = source.registry === "ball" ? "" : `${source.registry}:`;
      return prefix + source.package + (source.range && `@${source.range}`);
    }
    case "git":
      return `git:${source.url}${source.ref && `@${source.ref}`}${source.path && `#${source.path}`}`;
    case "url":
      return source.url;
    case "path":
      return /^[./]/.test(source.path) || WINDOWS_DRIVE.test(source.path)
        ? source.path
        : `./${source.path}`;
  }
}

/** Refuses a source that could never be fetched. Ranges are for the registry's version scheme. */
export function checkSource(source: SourceRequest): void {
  switch (source.kind) {
    case "registry":
      if (isPackageName(source.registry, source.package)) return;
      throw invalid(
        `"${source.package}" is not a package name`,
        packageNameHint(source.registry, source.package),
      );
    case "git":
      if (source.url === "") {
        throw invalid("the git URL is missing", "write git:URL or git:URL@REF");
      }
      for (const part of [source.url, source.ref]) {
        if (part.startsWith("-")) {
          throw invalid(
            `git would read "${part}" as an option`,
            "a URL or ref cannot start with `-`",
          );
        }
      }
      return;
    case "url":
      if (/^https?:\/\//i.test(source.url) && URL.canParse(source.url)) return;
      throw invalid("this is not an http or https URL", "write it as https://host/module.ball.bin");
    case "path":
      if (source.path === "") {
        throw invalid("the path is missing", "name a module file or a folder");
      }
  }
}

function parseSource(text: string): SourceRequest {
  if (text === "" || /\p{Cc}/u.test(text)) {
    throw invalid(`${JSON.stringify(text)} is not a package spec`, FORMS);
  }
  if (GIT_WITHOUT_PREFIX.test(text)) return parseGit(text);
  if (/^git(:|\+\w+:)/i.test(text)) return parseGit(text.slice("git:".length).trim());
  if (/^https?:/i.test(text)) return { kind: "url", url: text, headers: {} };
  if (WINDOWS_DRIVE.test(text)) return pathRequest(text);
  const [, prefix, rest = ""] = /^(\w+):(.*)$/s.exec(text) ?? [];
  if (prefix !== undefined) return parsePrefixed(prefix.toLowerCase(), rest.trim());
  const isPath = /^\.|^(?!@).*[\\/]/s.test(text) || MODULE_SUFFIX.test(text);
  return isPath ? pathRequest(text) : parseRegistry("ball", text);
}

function parsePrefixed(prefix: string, rest: string): SourceRequest {
  const registry = REGISTRY_KINDS.find((kind) => kind === prefix);
  if (registry) return parseRegistry(registry, rest);
  if (prefix === "file" && rest.startsWith("//")) return pathRequest(pathOfFileUrl(`file:${rest}`));
  if (prefix === "file" || prefix === "path") return pathRequest(rest);
  const hint = choiceHint(prefix, [...REGISTRY_KINDS, "git", "path", "https"]);
  throw invalid(`"${prefix}:" is not a kind of source`, hint);
}

function parseRegistry(registry: RegistryKind, text: string): RegistryRequest {
  const at = text.indexOf("@", 1);
  const [name, range] = at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
  return { kind: "registry", registry, package: name.trim(), range: range.trim() };
}

function parseGit(text: string): GitRequest {
  const [, address = "", path = ""] = /^([^#]*)#?(.*)$/s.exec(text) ?? [];
  // An `@` before the host is a user's name, and one after a slash starts a folder's name.
  const host = /^(\w[\w+]*:\/\/[^/]*|[^/\\:]+:)?/.exec(address)?.[0] ?? "";
  const tail = address.slice(host.length);
  const separator = /(?<=\.git\/?)@/.exec(tail) ?? /(?<=[^/\\])@/.exec(tail);
  const end = separator ? host.length + separator.index : address.length;
  return { kind: "git", url: address.slice(0, end), ref: address.slice(end + 1), path };
}

const pathRequest = (path: string): SourceRequest => ({
  kind: "path",
  path: path.replaceAll("\\", "/"),
});

function pathOfFileUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    throw invalid(`${url} is not a file on this machine`, "write the path itself, as in ../local");
  }
}

function nameOf(source: SourceRequest): string {
  switch (source.kind) {
    case "registry":
      return source.package.split(/[/:]/).at(-1) ?? "";
    case "git":
      return lastName(`${source.url.replace(/\/?\.git\/?$/, "")}/${source.path}`);
    case "url":
      return lastName(source.url.replace(/[?#].*/s, ""));
    case "path":
      return lastName(source.path);
  }
}

/** The last part of a path that says something: `units/lib/module.ball.bin` gives `units`. */
function lastName(path: string): string {
  const parts = path
    .replace(MODULE_SUFFIX, "")
    .replace(/\.(json|bin|ya?ml)$/i, "")
    .split(/[\\/:]/);
  const named = parts.filter((part) => !/^\.*$/.test(part));
  const isGeneric = (part: string) => /^(module|ball|lib|src|v?\d+(\.\d+)+)$/.test(part);
  const isFile = MODULE_SUFFIX.test(path) || /\.(json|bin|ya?ml)$/i.test(path);
  return (isFile ? named.findLast((part) => !isGeneric(part)) : undefined) ?? named.at(-1) ?? "";
}

const invalid = (message: string, hint: string) => new BallError("usage", message, { hint });
