import { dependencyOf } from "../../manifest/dependency.ts";
import { formatSource } from "../../manifest/spec.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import { listingOf } from "../../registry-adapters/native/package-index.ts";
import type { IndexEntry, PackageIndex } from "../../registry-adapters/native/protocol.ts";
import { npmVersions } from "../../registry-adapters/versions/npm.ts";
import { plural } from "../../support/text.ts";
import { type Html, html } from "./html.ts";
import { type Page, table } from "./layout.ts";

const PAGE_SIZE = 100;

export function listPage(
  indexes: readonly PackageIndex[],
  query: string,
  pageNumber: number,
): Page {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const hasWords = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ name }: PackageIndex) => (name === words.join(" ") ? 0 : hasWords(name) ? 1 : 2);
  const found = indexes
    .filter(({ name, description = "" }) => hasWords(`${name} ${description}`))
    .sort((a, b) => rank(a) - rank(b));
  const rows = found
    .slice((pageNumber - 1) * PAGE_SIZE, pageNumber * PAGE_SIZE)
    .map((index) => [
      html`<a href="packages/${encodeURIComponent(index.name)}">${index.name}</a>`,
      currentEntry(index)?.version,
      index.description,
    ]);
  const link = (page: number, label: string) =>
    html`<a href="?${String(new URLSearchParams({ q: query, page: String(page) }))}">${label}</a> `;
  const title = plural(found.length, "package") + (query && ` for “${query}”`);
  const content = html`<h1>${title}</h1>
    ${rows.length > 0 && table(["Package", "Version", "Description"], rows)}
    ${indexes.length === 0 && html`<p>Publish the first with <code>ball publish</code>.</p>`}
    <p>
      ${pageNumber > 1 && link(pageNumber - 1, "Previous")}
      ${found.length > pageNumber * PAGE_SIZE && link(pageNumber + 1, "Next")}
    </p>`;
  return { title, root: "./", query, content };
}

/** Undefined when the package has no such version. */
export function packagePage(index: PackageIndex, version: string): Page | undefined {
  const { name, description, owner, versions } = index;
  const shown = version ? versions.find((entry) => entry.version === version) : currentEntry(index);
  if (!shown) return undefined;
  const imports = listingOf({ name, versions: [shown] }).releases[0]?.imports ?? [];
  const content = html`<h1>${name} <small>${shown.version}</small> ${yankedMark(shown)}</h1>
    ${description && html`<p>${description}</p>`}
    ${!shown.yanked && html`<pre>ball add ${name}@${npmVersions.compatibleRange(shown.version)}</pre>`}
    <p class="muted">${owner && html`Owned by ${owner}<br />`}<code>${shown.integrity}</code></p>
    <h2>Dependencies</h2>
    ${imports.length > 0 ? table(["Alias", "Source"], imports.flatMap(dependencyRow)) : html`<p>None.</p>`}
    <h2>Versions</h2>
    ${table(["Version", "Published", "Own capabilities"], versions.toReversed().map(versionRow))}`;
  return { title: name, root: "../", content };
}

export const missingPage = (name: string): Page => ({
  title: "Not found",
  root: "../",
  query: name,
  content: html`<h1>Not found</h1>
    <p>This registry has no such package or version.</p>`,
});

/** What `ball add` would choose, if anything; otherwise the highest. */
function currentEntry({ versions }: PackageIndex): IndexEntry | undefined {
  const available = versions.filter(({ yanked }) => !yanked);
  return (
    available.findLast(({ version }) => !npmVersions.isPrerelease(version)) ??
    available.at(-1) ??
    versions.at(-1)
  );
}

function dependencyRow(moduleImport: ModuleImport): (Html | string)[][] {
  const { alias, source } = dependencyOf(moduleImport) ?? {};
  if (alias === undefined || !source) return [];
  const spec = formatSource(source);
  // Only this registry's own pages are linked: any other address is a publisher's text.
  if (source.kind !== "registry" || (source.registry !== "ball" && !source.registryUrl)) {
    return [[alias, spec]];
  }
  if (source.registryUrl) return [[alias, `${spec} from ${source.registryUrl}`]];
  return [[alias, html`<a href="./${encodeURIComponent(source.package)}">${spec}</a>`]];
}

const versionRow = (entry: IndexEntry) => [
  html`<a href="?version=${encodeURIComponent(entry.version)}">${entry.version}</a>
    ${yankedMark(entry)}`,
  entry.published.slice(0, "2000-01-01".length),
  entry.capabilities.join(", ") || "none",
];

const yankedMark = ({ yanked }: IndexEntry) => yanked && html`<mark>yanked</mark>`;
