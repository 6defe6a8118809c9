// Reads from a registry on the network. Calls made in one tick share a request where the server
// offers batches; a static host turns the first one down, and then gets plain GETs.
import { setImmediate as nextTick } from "node:timers/promises";
import type { AdapterOptions } from "../adapter.ts";
import { send } from "../http/client.ts";
import type { Endpoint } from "../http/credentials.ts";
import { unreadableReply } from "../http/failures.ts";
import { fetchFileIfPresent, fetchListing } from "../http/fetch.ts";
import {
  decodeFrames,
  decodeIndexFiles,
  encodeIndexFiles,
  FRAMES_TYPE,
  type IndexFiles,
  MOST_LISTINGS,
} from "./frames.ts";
import { parseIndex } from "./package-index.ts";
import {
  BATCH_LISTINGS,
  BATCH_MODULES,
  BATCH_SIZE,
  indexPath,
  modulePath,
  type PackageIndex,
} from "./protocol.ts";

type Files = Map<string, Uint8Array>;

/** How much of earlier runs' listings is kept for --offline, besides this run's. */
const REMEMBERED_BYTES = 8 * 1024 * 1024;

export class RemoteRegistry {
  /** What batches have brought. It is not asked for again: one run sees one state of a package. */
  private readonly indexFiles: IndexFiles = new Map();
  private readonly nextListings = gathering((names) => this.fetchListings(names));
  private readonly nextModules = gathering((hashes) => this.fetchModules(hashes));
  private lastListings: Promise<unknown> = Promise.resolve();
  private offersBatches: Promise<boolean> | undefined;
  private remembered: IndexFiles | undefined;

  constructor(
    private readonly options: AdapterOptions,
    private readonly endpoint: Endpoint,
  ) {}

  async index(name: string): Promise<PackageIndex | undefined> {
    const { offline } = this.options;
    if (!offline && !this.indexFiles.has(name)) await this.nextListings(name);
    const file = (offline ? this.recall() : this.indexFiles).get(name);
    if (file?.length === 0) return undefined;
    return (
      (file && parseIndex(file)) ??
      fetchListing(this.options, this.request(indexPath(name)), (reply) => {
        const index = parseIndex(reply.body);
        if (!index) throw unreadableReply(reply, "a Ball package index");
        return index;
      })
    );
  }

  async module(integrity: string): Promise<Uint8Array | undefined> {
    const file = this.options.offline
      ? undefined
      : (await this.nextModules(integrity)).get(integrity);
    if (file) return file.length > 0 ? file : undefined;
    return fetchFileIfPresent(this.options, this.request(modulePath(integrity)));
  }

  /** One at a time, since the reply on its way probably holds what is asked for next. */
  private fetchListings(names: string[]): Promise<void> {
    const done = this.lastListings.then(async () => {
      const wanted = names.filter((name) => !this.indexFiles.has(name));
      const body = wanted.length > 0 && (await this.batch(BATCH_LISTINGS, { names: wanted }));
      const files = body && decodeIndexFiles(body);
      if (!files) return;
      for (const [name, file] of files) this.indexFiles.set(name, file);
      this.remember(files);
    });
    this.lastListings = done.catch(() => undefined);
    return done;
  }

  /** A reply stops when it grows large, so the rest is asked for again. */
  private async fetchModules(hashes: string[]): Promise<Files> {
    const files: Files = new Map();
    // A single module is a plain GET, which a CDN can answer.
    while (hashes.length - files.size > 1) {
      const modules = hashes.slice(files.size);
      const body = await this.batch(BATCH_MODULES, { modules });
      const frames = body && decodeFrames(body, modules.length);
      if (!frames?.length) break;
      frames.forEach((frame, at) => files.set(modules[at] as string, frame));
    }
    return files;
  }

  /** Undefined when the server has no batches. The first request finds that out for all. */
  private async batch(path: string, question: object): Promise<Buffer | undefined> {
    if (this.offersBatches && !(await this.offersBatches)) return undefined;
    const answer = send(this.options.environment, {
      ...this.request(path),
      method: "POST",
      headers: { "content-type": "application/json", accept: FRAMES_TYPE },
      body: JSON.stringify(question),
      repeatable: true,
      acceptsHtml: true,
      followRedirects: false,
    }).then(({ status, headers, body }) =>
      status === 200 && headers["content-type"] === FRAMES_TYPE ? body : undefined,
    );
    this.offersBatches ??= answer.then(Boolean, () => true);
    return answer;
  }

  private request(path: string) {
    return { url: `${this.endpoint.url}/${path}`, authority: this.endpoint.authority };
  }

  /** All of a registry's listings share one cache entry: hundreds of small writes would be slow. */
  private get cacheKey(): string {
    return `${this.endpoint.url}/${BATCH_LISTINGS}`;
  }

  private recall(): IndexFiles {
    return (this.remembered ??= this.readCache());
  }

  private readCache(): IndexFiles {
    return (
      decodeIndexFiles(this.options.cache.read(this.cacheKey) ?? new Uint8Array()) ?? new Map()
    );
  }

  private remember(fresh: IndexFiles): void {
    const earlier = this.readCache();
    const isKnown = ([name, file]: [string, Uint8Array]) =>
      earlier.has(name) && Buffer.compare(earlier.get(name) as Uint8Array, file) === 0;
    if ([...fresh].every(isKnown)) return;
    const kept = new Map([...this.indexFiles].slice(-MOST_LISTINGS));
    let size = 0;
    for (const [name, file] of earlier) {
      if (kept.has(name)) continue;
      size += file.length;
      if (size > REMEMBERED_BYTES || kept.size === MOST_LISTINGS) break;
      kept.set(name, file);
    }
    this.options.cache.write(this.cacheKey, encodeIndexFiles(kept));
  }
}

/** Gathers the keys of calls made in one tick, and gives them all the result of one `run`. */
function gathering<T>(run: (keys: string[]) => Promise<T>): (key: string) => Promise<T> {
  let open: { keys: Set<string>; result: Promise<T> } | undefined;
  return (key) => {
    if (!open || open.keys.size === BATCH_SIZE) {
      const keys = new Set<string>();
      const result = nextTick().then(() => {
        if (open?.keys === keys) open = undefined;
        return run([...keys]);
      });
      open = { keys, result };
    }
    open.keys.add(key);
    return open.result;
  };
}
