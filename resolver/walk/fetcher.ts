// From a pin to a verified module: the vendor folder, then the store, then the network.
import { posix } from "node:path";
import { withOrigin } from "../../language/read-file.ts";
import { type LockEntry, LOCKFILE_NAME } from "../../lockfile/lockfile.ts";
import {
  type GitPackageSource,
  packageId,
  type RegistryPackageSource,
  shortCommit,
} from "../../lockfile/package-source.ts";
import type { RegistryKind, UrlRequest } from "../../manifest/dependency.ts";
import type {
  AdapterOptions,
  Listing,
  RegistryAdapter,
  Release,
} from "../../registry-adapters/adapter.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import { modulesFolder } from "../../store/layout.ts";
import { ModuleFolder } from "../../store/module-folder.ts";
import { PackedRecords } from "../../store/packed-records.ts";
import { openVendorFolder } from "../../store/vendor.ts";
import { getOrCompute } from "../../support/maps.ts";
import { sourceFilesOf } from "../local/source-files.ts";
import { readSourcePackage } from "../local/source-package.ts";
import { checkDownload, type Download, type FetchedModule } from "./download.ts";
import { ModuleContent } from "./module-content.ts";
import { labelOf } from "./package-key.ts";
import type { Refusal } from "./refusal.ts";

export interface FetchOptions {
  /** The content must be what this entry locks. */
  readonly pin?: Pick<LockEntry, "integrity" | "moduleFolder">;
  /** Skips the store, to get at the file as it was published. */
  readonly reload?: boolean;
}

type Fetching = Promise<FetchedModule | Refusal>;

export class Fetcher {
  private readonly options: AdapterOptions & { readonly cache: PackedRecords };
  private readonly store: ModuleFolder;
  private readonly vendor: ModuleFolder | undefined;
  private readonly adapters = new Map<RegistryKind, Promise<RegistryAdapter>>();
  private readonly listings = new Map<string, Promise<Listing | undefined>>();
  private readonly commits = new Map<string, Promise<string>>();
  private readonly modules = new Map<string, Fetching>();
  private isClosed = false;
  private usedNetwork = false;

  constructor(options: AdapterOptions) {
    this.options = { ...options, cache: new PackedRecords(options.cache) };
    this.store = new ModuleFolder(modulesFolder(options.environment.ballHome));
    this.vendor = openVendorFolder(options.projectFolder);
  }

  listing(source: RegistryPackageSource): Promise<Listing | undefined> {
    return getOrCompute(this.listings, packageId({ ...source, modulePath: undefined }), async () =>
      (await this.adapter(source.registry)).list(source),
    );
  }

  release(source: RegistryPackageSource, version: string, { pin, reload }: FetchOptions): Fetching {
    const label = `${labelOf(source)} ${version}`;
    return this.once(`${packageId(source)} ${version}`, label, { pin, reload }, async () => {
      const adapter = await this.adapter(source.registry);
      const bytes = pin && (await adapter.downloadByIntegrity?.(source, pin.integrity));
      if (bytes) return this.accept({ bytes, folder: "" }, label, pin);
      const release = (await this.listing(source))?.releases.find(
        (each) => each.version === version,
      );
      if (!release) return NO_LONGER_LISTED;
      return this.listedRelease(source, release, label, { pin, reload });
    });
  }

  /** `url` is the repository's address as written, with its credentials. */
  commit(source: GitPackageSource, url: string, commit: string, options: FetchOptions): Fetching {
    const label = `${labelOf(source)} at ${shortCommit(commit)}`;
    return this.once(`${packageId(source)} ${commit}`, label, options, async () => {
      const { openGitCommit } = await import("../../registry-adapters/git.ts");
      const files = sourceFilesOf(await openGitCommit(url, commit, this.options), source.url);
      const found = readSourcePackage(files, source.path || ".");
      if (!found) {
        return noModule(
          source.path || "ball.yaml or module.ball.json",
          "name the module file with `path`",
        );
      }
      const { bytes, module, folder } = found;
      return this.accept(bytes ? { bytes, folder } : { module, folder }, label, options.pin);
    });
  }

  gitRef(url: string, ref: string): Promise<string> {
    return getOrCompute(this.commits, `${url} ${ref}`, async () => {
      const { resolveGitRef } = await import("../../registry-adapters/git.ts");
      return resolveGitRef(url, ref, this.options);
    });
  }

  url(request: UrlRequest, label: string, trusted: boolean, options: FetchOptions): Fetching {
    return this.once(label, label, options, async () => {
      this.beforeRequest();
      const { downloadUrl } = await import("../../registry-adapters/url.ts");
      const bytes = await downloadUrl(request, { trusted }, this.options);
      return this.accept({ bytes, folder: "" }, label, options.pin);
    });
  }

  /** The module with this hash, if this machine has it. */
  stored(integrity: string, folder: string, label: string): FetchedModule | undefined {
    const bytes = this.vendor?.read(integrity) ?? this.store.read(integrity);
    return (
      bytes && { content: withOrigin(label, () => new ModuleContent(bytes)), integrity, folder }
    );
  }

  /** Saves the listings, and drops the guesses that are still on their way. */
  async close(): Promise<void> {
    this.isClosed = true;
    if (!this.usedNetwork) return;
    this.options.cache.flush();
    const { closeHttp } = await import("../../registry-adapters/http/client.ts");
    closeHttp(this.options.environment);
  }

  private once(
    key: string,
    label: string,
    { pin, reload }: FetchOptions,
    fetch: () => Fetching,
  ): Fetching {
    return getOrCompute(this.modules, `${key} ${reload ? "again" : ""}`, async () => {
      const stored =
        pin && !reload ? this.stored(pin.integrity, pin.moduleFolder, label) : undefined;
      return stored ?? fetch();
    });
  }

  private async listedRelease(
    source: RegistryPackageSource,
    release: Release,
    label: string,
    { pin, reload }: FetchOptions,
  ): Fetching {
    // The listing's own description of the archive, digest included, is what identifies it.
    const recordKey = release.integrity
      ? ""
      : `release ${packageId(source)} ${JSON.stringify({ ...release, imports: undefined })}`;
    if (!pin && !reload) {
      const record =
        release.integrity ?? Buffer.from(this.options.cache.read(recordKey) ?? []).toString();
      const [integrity = "", folder = ""] = record.split("\n");
      const stored = this.stored(integrity, folder, label);
      if (stored) return stored;
    }
    const files = await (await this.adapter(source.registry)).download(source, release);
    const path = source.modulePath ?? files.modulePath;
    const bytes = path === undefined ? undefined : files.read(path);
    if (path === undefined || !bytes) {
      return noModule(
        path ?? "module.ball.bin or module.ball.json",
        "if its module is elsewhere in the archive, name it with `module_path`",
      );
    }
    const fetched = this.accept(
      { bytes, folder: posix.dirname(path) },
      label,
      pin,
      release.integrity,
    );
    if (!release.integrity) {
      this.options.cache.write(recordKey, Buffer.from(`${fetched.integrity}\n${fetched.folder}`));
    }
    return fetched;
  }

  private accept(
    download: Download,
    label: string,
    pin: FetchOptions["pin"],
    listed?: string,
  ): FetchedModule {
    const { encoded, ...fetched } = checkDownload(
      download,
      label,
      pin?.integrity ?? listed,
      pin ? LOCKFILE_NAME : "its listing",
    );
    this.store.write(fetched.integrity, encoded);
    return fetched;
  }

  private adapter(kind: RegistryKind): Promise<RegistryAdapter> {
    this.beforeRequest();
    return getOrCompute(this.adapters, kind, () => REGISTRIES[kind].open(this.options));
  }

  private beforeRequest(): void {
    if (this.isClosed) throw new Error("a guess outlived its resolution");
    this.usedNetwork = true;
  }
}

const noModule = (file: string, hint: string): Refusal => ({
  code: "no-module",
  reason: `holds no Ball module (no ${file})`,
  hint,
});

const NO_LONGER_LISTED: Refusal = {
  code: "not-found",
  reason: "is locked, but its registry no longer lists it",
  hint: "check the registry's address, or run `ball update` to choose another version",
};
