// What every target says about a package, gathered and cleaned once.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import parseSpdx from "spdx-expression-parse";
import type { Project } from "../../manifest/manifest.ts";
import { encodeBinary } from "../../proto/binary.ts";
import type { Module } from "../../proto/schema.ts";
import { workspaceRootOf } from "../../resolver/workspace.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import { readTextIfPresent } from "../../support/files.ts";
import { type ListingHint, listingHint } from "./listing-hint.ts";

export const MODULE_FILE = "module.ball.bin";
export const README_FILE = "README.md";
export const LICENSE_FILE = "LICENSE";

const README_NAMES = [/^readme\.md$/i, /^readme(\.markdown|\.txt)?$/i];
const LICENSE_NAMES = [/^licen[cs]e$/i, /^(licen[cs]e|copying)(\.md|\.txt)?$/i];

/** Stands in for a missing version, which every ecosystem's tools demand. */
const NO_VERSION = "0.0.0";

export interface Author {
  readonly name: string;
  readonly email?: string;
}

export interface PackageInfo {
  readonly name: string;
  readonly version: string;
  readonly description?: string;
  /** As written. */
  readonly license?: string;
  /** The licence again, when it is an SPDX expression that every registry takes. */
  readonly spdxLicense?: string;
  readonly authors: readonly Author[];
  readonly repository?: string;
  readonly readmeText?: string;
  readonly licenseText?: string;
  /** The unlinked module in its binary file form. */
  readonly moduleFile: Uint8Array;
  readonly hint: ListingHint;
  readonly isProgram: boolean;
}

export function packageInfo(project: Project, module: Module, isProgram: boolean): PackageInfo {
  const { folder, manifest } = project;
  const license = plainText(manifest.license);
  return {
    name: manifest.name,
    version: manifest.version || NO_VERSION,
    description: plainText(manifest.description),
    license,
    spdxLicense: license !== undefined && isCurrentSpdx(license) ? license : undefined,
    authors: manifest.authors.flatMap((each) => plainText(each) ?? []).map(parseAuthor),
    repository: plainText(manifest.repository),
    readmeText: readDocument(folder, README_NAMES),
    licenseText:
      readDocument(folder, LICENSE_NAMES) ??
      readDocument(workspaceRootOf(project).folder, LICENSE_NAMES),
    moduleFile: encodeBinary(module),
    hint: listingHint(module),
    isProgram,
  };
}

/** The README and the licence, where the project has them, under the names that registries want. */
export const documentFiles = ({ readmeText, licenseText }: PackageInfo): OutputFile[] => [
  ...(readmeText === undefined ? [] : [{ path: README_FILE, content: readmeText }]),
  ...(licenseText === undefined ? [] : [{ path: LICENSE_FILE, content: licenseText }]),
];

export const onOneLine = (text: string): string => text.replace(/\s*[\n\u2028\u2029]\s*/g, " ");

/** XML cannot hold control characters at all, and no registry shows them. */
const plainText = (text: string | undefined) =>
  text
    ?.replace(/\r\n?/g, "\n")
    .replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ")
    .trim() || undefined;

function parseAuthor(text: string): Author {
  const line = onOneLine(text);
  const [, name, email] =
    /^(.*?)\s*<([\w+-]+(?:\.[\w+-]+)*@[\w-]+(?:\.[\w-]+)*)>$/.exec(line) ?? [];
  return email === undefined ? { name: line } : { name: name || email, email };
}

// `dotnet pack` fails on custom identifiers and on the GNU ones without -only or -or-later.
function isCurrentSpdx(license: string): boolean {
  if (/LicenseRef-|(GPL|GFDL)-\d\.\d(?!-o)|\b(and|or|with)\s/.test(license)) return false;
  try {
    parseSpdx(license);
    return true;
  } catch {
    return false;
  }
}

/** The first file with content that matches, trying the patterns in order. */
function readDocument(folder: string, patterns: readonly RegExp[]): string | undefined {
  const names = readdirSync(folder).sort();
  return patterns
    .flatMap((pattern) => names.filter((name) => pattern.test(name)))
    .map((name) => join(folder, name))
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .map(readTextIfPresent)
    .find((text) => text?.trim());
}
