import { getOrCompute } from "../support/maps.ts";
import type { RecordCache } from "./record-cache.ts";

const PACKS = 16;
const LARGEST_PACKED_BYTES = 32 * 1024;
// Past this, the records that were written longest ago are dropped.
const PACK_BYTES = 2 * 1024 * 1024;

type Pack = Map<string, Uint8Array>;

/**
 * Gathers a run's many small records into a few large ones, which `flush` writes: creating a file
 * for each listing would cost more than fetching it.
 */
export class PackedRecords {
  private readonly packs = new Map<string, Pack>();
  private readonly changes = new Map<string, Pack>();

  constructor(private readonly records: Pick<RecordCache, "read" | "write">) {}

  read(key: string): Uint8Array | undefined {
    const name = packName(key);
    const value =
      this.changes.get(name)?.get(key) ??
      getOrCompute(this.packs, name, () => this.load(name)).get(key);
    return value?.length === 0 ? this.records.read(key) : value;
  }

  /** A large value gets a record of its own, and an empty one in the pack points to it. */
  write(key: string, value: Uint8Array): void {
    const standsAlone = value.length > LARGEST_PACKED_BYTES || value.length === 0;
    if (standsAlone) this.records.write(key, value);
    getOrCompute(this.changes, packName(key), () => new Map()).set(
      key,
      standsAlone ? new Uint8Array() : value,
    );
  }

  flush(): void {
    for (const [name, changed] of this.changes) {
      // Read again, to keep what other processes have written meanwhile.
      const older = [...this.load(name)].filter(([key]) => !changed.has(key));
      let size = 0;
      const kept = [...changed, ...older].filter(
        ([key, value]) => (size += key.length + value.length) <= PACK_BYTES || changed.has(key),
      );
      const index = JSON.stringify(kept.map(([key, value]) => [key, value.length]));
      this.records.write(
        name,
        Buffer.concat([Buffer.from(`${index}\n`), ...kept.map(([, value]) => value)]),
      );
    }
    this.changes.clear();
    this.packs.clear();
  }

  /** A pack is a line of JSON with each key and length, then the values. */
  private load(name: string): Pack {
    const bytes = this.records.read(name);
    if (!bytes) return new Map();
    let end = bytes.indexOf("\n".charCodeAt(0)) + 1;
    const index = JSON.parse(Buffer.from(bytes.subarray(0, end)).toString()) as [string, number][];
    return new Map(index.map(([key, length]) => [key, bytes.subarray(end, (end += length))]));
  }
}

function packName(key: string): string {
  let sum = 0;
  for (let index = 0; index < key.length; index++) sum += key.charCodeAt(index);
  return `pack ${sum % PACKS}`;
}
