import type { FileTree } from "../../support/file-tree.ts";
import { memoizeByValue } from "../../support/memoize.ts";
import type { AdapterOptions, RegistryAdapter, Release } from "../adapter.ts";
import { verifyDigest } from "../archives/digest.ts";
import { readTar } from "../archives/tar.ts";
import { readZip } from "../archives/zip.ts";
import type { Authority } from "../http/credentials.ts";
import { fetchFile, fetchListing } from "../http/fetch.ts";
import { packageFiles } from "../package-files.ts";
import { pypiVersions } from "../versions/pypi.ts";
import { findPypiIndexes } from "./config.ts";
import { normalizePypiName } from "./name.ts";
import { type IndexFile, PAGE_HEADERS, readSimplePage } from "./simple-page.ts";

interface PypiRelease extends Release {
  readonly file: IndexFile;
  readonly authority: Authority;
}

/** Best first. An sdist is only read, never built. */
const FILE_KINDS = ["-none-any.whl", ".whl", ".tar.gz"];

export function openAdapter(options: AdapterOptions): RegistryAdapter<PypiRelease> {
  const indexesAt = memoizeByValue((url: string | undefined) => findPypiIndexes(options, url));
  return {
    async list({ name, registryUrl }) {
      // The first index that knows a name owns it: no other can slip in a higher version.
      for (const { url, authority } of await indexesAt(registryUrl)) {
        const request = {
          url: `${url}/${name}/`,
          headers: PAGE_HEADERS,
          authority,
          acceptsHtml: true,
        };
        const files = await fetchListing(options, request, readSimplePage);
        if (files) return { releases: releasesOf(name, files, authority) };
      }
      return undefined;
    },
    async download({ name }, { version, file, authority }) {
      const archive = await fetchFile(options, { url: file.url, authority });
      const subject = `pypi:${name} ${version}`;
      verifyDigest(archive, file.digests, subject);
      const files = file.filename.endsWith(".whl")
        ? readZip(archive, subject)
        : readTar(archive, subject, { topFolder: true });
      return packageFiles(files, moduleFolders(name, files));
    },
  };
}

/** One release for each version, made of its best file. */
function releasesOf(
  name: string,
  files: readonly IndexFile[],
  authority: Authority,
): PypiRelease[] {
  const kindOf = (file: IndexFile) => FILE_KINDS.findIndex((kind) => file.filename.endsWith(kind));
  const bestFirst = files
    .filter((file) => kindOf(file) >= 0)
    .sort((a, b) => Number(a.yanked) - Number(b.yanked) || kindOf(a) - kindOf(b));
  const releases = bestFirst.flatMap((file) => {
    const version = versionIn(file.filename, name);
    const withdrawn = file.yanked ? "yanked" : undefined;
    return version ? { version, withdrawn, published: file.uploaded, file, authority } : [];
  });
  // Sorting is stable, and also brings together two spellings of one version.
  releases.sort((a, b) => pypiVersions.compare(a.version, b.version));
  return releases.filter(({ version }, index) => {
    const previous = releases[index - 1];
    return !previous || pypiVersions.compare(previous.version, version) !== 0;
  });
}

/** Files carry no version field. Old sdists have hyphens in the name, so the known name finds the cut. */
function versionIn(filename: string, name: string): string | undefined {
  const parts = filename.replace(/\.(whl|tar\.gz)$/, "").split("-", 64);
  const cut = parts.findIndex(
    (_, index) => normalizePypiName(parts.slice(0, index).join("-")) === name,
  );
  const version = filename.endsWith(".whl") ? parts[cut] : parts.slice(cut).join("-");
  return cut > 0 && version && pypiVersions.isVersion(version) ? version : undefined;
}

/** The import name need not be the project's, so every package folder is a candidate. */
function moduleFolders(name: string, files: FileTree): string[] {
  const importName = name.replaceAll("-", "_");
  const others = files
    .paths()
    .flatMap((path) => /^((?!tests?\/)(?:\w+\/)+)module\.ball\.\w+$/.exec(path)?.[1] ?? [])
    .sort((a, b) => a.split("/").length - b.split("/").length);
  return [`${importName}/`, `src/${importName}/`, "", ...others];
}
