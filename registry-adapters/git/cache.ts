// A bare repository for each fetched commit. It is filled aside and renamed into place, and never
// changes afterwards, so readers need no lock and a killed process leaves nothing half done.
import { existsSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "../../manifest/environment.ts";
import { BallError } from "../../support/errors.ts";
import { fileError } from "../../support/files.ts";
import { withFolderLock } from "../../support/folder-lock.ts";
import { sha256 } from "../../support/hash.ts";
import type { AdapterOptions } from "../adapter.ts";
import { isFullCommit, type Remote } from "./remote.ts";
import { Git, remoteError } from "./run.ts";

export type GitOptions = Pick<AdapterOptions, "environment" | "projectFolder" | "offline">;

export interface CachedCommit {
  readonly git: Git;
  /** In full. */
  readonly commit: string;
}

const INCOMING = "incoming-";

/** `commit` may be abbreviated. Undefined when the remote has no such commit. */
export function cachedCommit(
  remote: Remote,
  commit: string,
  { environment, offline }: GitOptions,
): Promise<CachedCommit | undefined> {
  const key = sha256(remote.name).slice(0, 24);
  const folder = join(environment.ballHome, "cache", "git", key);
  return withFolderLock(folder, async () => {
    const cached = await intactCommit(folder, commit, environment);
    if (cached) return cached;
    if (offline) throw offlineError(remote);
    for (const name of readdirSync(folder)) {
      if (name.startsWith(INCOMING)) remove(join(folder, name));
    }
    let incoming: string | undefined;
    try {
      incoming = mkdtempSync(join(folder, INCOMING));
      const found = await fetchCommit(new Git(environment, incoming), remote, commit);
      if (found === undefined) return undefined;
      const existing = await intactCommit(folder, found, environment);
      if (existing) return existing;
      remove(join(folder, found));
      renameSync(incoming, join(folder, found));
      return { git: new Git(environment, join(folder, found)), commit: found };
    } catch (error) {
      throw fileError("write in", folder, error);
    } finally {
      if (incoming) remove(incoming);
    }
  });
}

export const offlineError = ({ name }: Remote): BallError =>
  new BallError("offline", `the git repository ${name} is not in the cache, and ball is offline`, {
    hint: "run the command once without --offline or --frozen",
  });

// Git trusts its own files when it reads them; only fsck hashes them again.
async function intactCommit(folder: string, commit: string, environment: Environment) {
  if (!isFullCommit(commit) || !existsSync(join(folder, commit))) return undefined;
  const git = new Git(environment, join(folder, commit));
  const { ok } = await git.run(["fsck", "--no-dangling", "--no-progress", commit]);
  return ok ? { git, commit } : undefined;
}

async function fetchCommit(git: Git, remote: Remote, commit: string): Promise<string | undefined> {
  const format = commit.length === 64 ? ["--object-format=sha256"] : [];
  const created = await git.run(["init", "--bare", "--quiet", "--template=", ...format]);
  if (!created.ok) throw remoteError(remote, created);
  const fetch = (flags: string[], ...refspecs: string[]) =>
    git.contact(remote, [
      "fetch",
      "--quiet",
      "--no-tags",
      ...flags,
      "--",
      remote.address,
      ...refspecs,
    ]);

  // Not every server hands out one commit by its hash; then the whole history is searched.
  if (!isFullCommit(commit) || !(await fetch(["--depth=1"], commit)).ok) {
    const whole = await fetch([], "+refs/heads/*:refs/remotes/all/*", "+refs/tags/*:refs/tags/*");
    if (!whole.ok) throw remoteError(remote, whole);
  }
  const { ok, output } = await git.run(["rev-parse", "--verify", "--quiet", `${commit}^{commit}`]);
  // A tag can be named like a commit, and must not pass for it.
  return ok && output.startsWith(commit) ? output.trim() : undefined;
}

const remove = (path: string) => rmSync(path, { recursive: true, force: true, maxRetries: 3 });
