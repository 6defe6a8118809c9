import type { LockEntry, Lockfile, PartialEntry } from "../../lockfile/lockfile.ts";
import { packageId } from "../../lockfile/package-source.ts";

/** Which pins an update lets go of. */
export interface Unlocking {
  readonly all?: boolean;
  readonly ids?: ReadonlySet<string>;
  /** Packages that may leave the user's own range, but not go below this version. */
  readonly floors?: ReadonlyMap<string, string>;
}

/** What the lockfile says, as the solver's preferences. */
export class Pins {
  private readonly entries = new Map<string, LockEntry[]>();
  private readonly urgent: ReadonlySet<string>;

  constructor(
    private readonly lock: Lockfile | undefined,
    readonly unlocking: Unlocking = {},
  ) {
    for (const entry of lock?.entries ?? []) {
      const id = packageId(entry.source);
      this.entries.set(id, [...this.recorded(id), entry]);
    }
    this.urgent = withDependents(unlocking.ids ?? new Set(), lock?.entries ?? []);
  }

  /** Unlocked or not: an update still refuses other content for a version that was locked. */
  recorded(id: string): readonly LockEntry[] {
    return this.entries.get(id) ?? [];
  }

  held(id: string): readonly LockEntry[] {
    return this.isUnlocked(id) ? [] : this.recorded(id);
  }

  allHeld(): LockEntry[] {
    return [...this.entries.keys()].flatMap((id) => this.held(id));
  }

  /** Another tool's entry for the package, which may have only a name to go by. */
  partial(id: string, alias: string): PartialEntry | undefined {
    if (this.isUnlocked(id)) return undefined;
    return this.lock?.partialEntries.find(({ source, name }) =>
      source ? packageId(source) === id : name === alias,
    );
  }

  /** What the user asked to move chooses first, then what is locked, and new packages adapt. */
  rank(id: string): number {
    return this.urgent.has(id) ? 0 : this.held(id).length > 0 ? 1 : 2;
  }

  private isUnlocked(id: string): boolean {
    return Boolean(this.unlocking.all || this.unlocking.ids?.has(id));
  }
}

function withDependents(ids: ReadonlySet<string>, entries: readonly LockEntry[]): Set<string> {
  const reached = new Set(
    ids.size > 0 ? entries.filter(({ source }) => ids.has(packageId(source))) : [],
  );
  for (const { name } of reached) {
    for (const entry of entries) if (entry.dependencyNames.includes(name)) reached.add(entry);
  }
  return new Set([...ids, ...[...reached].map(({ source }) => packageId(source))]);
}
