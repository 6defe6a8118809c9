// Edits, solves and locks as one step. Nothing is written until all has worked, and the folder is
// locked only for the write: if another process got there first, the whole step runs again.
import { compareLocks, type LockChange, makesLockStale } from "../lockfile/compare.ts";
import { type Lockfile, LOCKFILE_NAME } from "../lockfile/lockfile.ts";
import { parseLockfile } from "../lockfile/read.ts";
import { formatLockfile } from "../lockfile/write.ts";
import type { Manifest, Project } from "../manifest/manifest.ts";
import { parseManifest } from "../manifest/parse.ts";
import { BallError } from "../support/errors.ts";
import { type StagedFile, stageFile } from "../support/files.ts";
import { withFolderLock } from "../support/folder-lock.ts";
import { adapterOptionsAt } from "./adapter-options.ts";
import { describeChange } from "./describe-change.ts";
import { isCheckedLock, rememberResolution } from "./fingerprint.ts";
import { type ManifestFile, manifestIn } from "./local/find-manifest.ts";
import { LocalFiles } from "./local/local-files.ts";
import { lockFolderOf, readProjectTree, ROOT } from "./local/project-tree.ts";
import { isLocked, isOffline, type ResolveOptions } from "./options.ts";
import { Resolution } from "./resolution.ts";
import { lockEntriesOf } from "./resolved-graph.ts";
import { reportFindings, type SolvedGraph, solveGraph } from "./solve-graph.ts";
import { staleLock } from "./walk/candidate.ts";
import { Fetcher } from "./walk/fetcher.ts";
import { OwnPackages } from "./walk/own-packages.ts";
import type { Unlocking } from "./walk/pins.ts";

export interface ChangeOptions extends ResolveOptions {
  /** Solves and reports, and writes nothing. */
  readonly dryRun?: boolean;
}

const MAX_ATTEMPTS = 50;

/** Runs `steps`, which edit and solve, and writes their last graph with the edits. */
export async function changeProject(
  project: Project,
  options: ChangeOptions,
  steps: (change: ProjectChange) => Promise<SolvedGraph>,
): Promise<Resolution> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const change = new ProjectChange(project, options);
    const graph = await steps(change).finally(() => change.fetcher.close());
    const resolution = await change.finish(graph);
    if (resolution) return resolution;
  }
  throw new BallError(
    "filesystem",
    `the files of ${project.folder} keep changing while ball resolves`,
    {
      hint: "stop whatever is writing to them, and try again",
    },
  );
}

export class ProjectChange {
  /** The project's folder, from that of the lockfile. */
  readonly path: string;
  readonly fetcher: Fetcher;
  readonly lock: Lockfile | undefined;
  own: OwnPackages;
  private readonly files: LocalFiles;
  private readonly edits = new Map<string, Uint8Array>();
  private readonly solved: SolvedGraph[] = [];

  constructor(
    project: Project,
    private readonly options: ChangeOptions,
  ) {
    const lockFolder = lockFolderOf(new LocalFiles(project.folder));
    this.files = new LocalFiles(lockFolder);
    this.path = this.files.pathOf(project.folder);
    this.own = new OwnPackages(this.files, readProjectTree(this.files));
    const lockBytes = this.files.read(LOCKFILE_NAME);
    this.lock = lockBytes && parseLockfile(lockBytes, this.files.describe(LOCKFILE_NAME));
    if (isLocked(options)) requireWholeLock(this.lock);
    const { registries } = this.manifestAt(ROOT);
    this.fetcher = new Fetcher(
      adapterOptionsAt(lockFolder, registries, options.environment, isOffline(options)),
    );
  }

  manifestAt(folder: string): Manifest {
    return this.own.tree.get(folder) as Manifest;
  }

  /** Changes a manifest, in memory for now. Each edit starts from the file and replaces the last. */
  edit(folder: string, rewrite: (bytes: Uint8Array, path: string) => Uint8Array): void {
    const { path, bytes } = manifestIn(this.files, folder) as ManifestFile;
    const edited = rewrite(bytes, this.files.describe(path));
    if (Buffer.compare(edited, bytes) === 0) this.edits.delete(path);
    else this.edits.set(path, edited);
    const tree = new Map(this.own.tree).set(
      folder,
      parseManifest(edited, this.files.describe(path)),
    );
    this.own = new OwnPackages(this.files, tree);
  }

  /** Starts from the pins of the previous solve, or of the lockfile. */
  async solve(update?: Unlocking): Promise<SolvedGraph> {
    const previous = this.solved.at(-1);
    const lock = previous
      ? { entries: lockEntriesOf(previous), partialEntries: [], hasConflict: false }
      : this.lock;
    const isChecked = previous !== undefined || isCheckedLock(this.files, this.options.environment);
    const graph = await solveGraph(
      { own: this.own, fetcher: this.fetcher, lock, isChecked, update },
      this.options,
    );
    this.solved.push(graph);
    return graph;
  }

  /** Undefined when the files that this started from have changed meanwhile. */
  async finish(graph: SolvedGraph): Promise<Resolution | undefined> {
    const { lock, options } = this;
    const entries = lockEntriesOf(graph);
    const changes = compareLocks(lock?.entries ?? [], entries);
    const writes = new Map<string, Uint8Array>(this.edits);
    const isCurrent =
      lock?.entries.length === entries.length &&
      !lock.hasConflict &&
      lock.partialEntries.length === 0;
    if (isLocked(options)) requireNoChange(changes);
    else if (changes.length > 0 || !isCurrent) {
      writes.set(LOCKFILE_NAME, Buffer.from(formatLockfile(entries)));
    }

    if (!options.dryRun && writes.size > 0 && !(await this.write(writes))) return undefined;
    if (lock?.hasConflict && !options.dryRun) {
      options.environment.reporter.note(`Mended the merge conflict in ${LOCKFILE_NAME}`);
    }
    reportFindings(
      { passedOver: this.solved.flatMap((each) => each.passedOver), warnings: graph.warnings },
      options,
    );
    for (const [path, bytes] of writes) this.files.wrote(path, bytes);
    // A run that is skipped could not repeat a warning, or write what --locked left unwritten.
    const isSettled =
      !options.dryRun &&
      graph.warnings.length === 0 &&
      (writes.has(LOCKFILE_NAME) || changes.length === 0);
    const digest = isSettled
      ? rememberResolution(
          this.files,
          entries.map(({ integrity }) => integrity),
          options.environment,
        )
      : undefined;
    return new Resolution(graph, this.own, this.path, changes, digest);
  }

  private write(writes: ReadonlyMap<string, Uint8Array>): Promise<boolean> {
    return withFolderLock(this.files.folder, () => {
      if (!new LocalFiles(this.files.folder).matches(this.files.observations())) return false;
      const staged: StagedFile[] = [];
      try {
        for (const [path, bytes] of writes) {
          staged.push(stageFile(this.files.describe(path), bytes, { durable: true }));
        }
        for (const file of staged) file.commit();
      } finally {
        for (const file of staged) file.discard();
      }
      return true;
    });
  }
}

function requireWholeLock(lock: Lockfile | undefined): void {
  if (!lock) throw staleLock("there is none yet");
  if (lock.hasConflict) throw staleLock("it holds git conflict markers");
  const [partial] = lock.partialEntries;
  if (partial) throw staleLock(`its entry for ${partial.name} is incomplete`);
}

function requireNoChange(changes: readonly LockChange[]): void {
  const stale = changes.find(makesLockStale);
  if (stale) throw staleLock(describeChange(stale));
}
