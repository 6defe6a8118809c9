// Git repositories as a source. Nothing is checked out, so no filter, link or submodule can act.
import { BallError } from "../support/errors.ts";
import type { FileTree } from "../support/file-tree.ts";
import { LIMITS, overLimit } from "../support/limits.ts";
import { containedPath } from "../support/paths.ts";
import { closestName } from "../support/suggest.ts";
import { cachedCommit, type GitOptions, offlineError } from "./git/cache.ts";
import { checkRef, isFullCommit, parseRemote, type Remote } from "./git/remote.ts";
import { Git, remoteError } from "./git/run.ts";

/** The commit that a branch, tag or abbreviated commit names now. "" is the default branch. */
export async function resolveGitRef(
  url: string,
  ref: string,
  options: GitOptions,
): Promise<string> {
  const remote = parseRemote(url, options.projectFolder);
  checkRef(ref);
  if (isFullCommit(ref)) return ref.toLowerCase();
  if (options.offline) throw offlineError(remote);

  const wanted = ref || "HEAD";
  // Git's own order. The entry with ^{} is the commit behind an annotated tag.
  const names = [wanted, `refs/${wanted}`, `refs/tags/${wanted}`, `refs/heads/${wanted}`].flatMap(
    (name) => [`${name}^{}`, name],
  );
  const refs = await listRefs(remote, names, options);
  const listed = names.map((name) => refs.get(name)).find(Boolean);
  if (listed) return listed;
  const cached =
    /^[\da-f]{4,}$/i.test(ref) && (await cachedCommit(remote, ref.toLowerCase(), options));
  if (cached) return cached.commit;
  throw await unknownRef(remote, ref, options);
}

/** The regular files of a commit, read as they are asked for. */
export async function openGitCommit(
  url: string,
  commit: string,
  options: GitOptions,
): Promise<FileTree> {
  const remote = parseRemote(url, options.projectFolder);
  const cached =
    isFullCommit(commit) && (await cachedCommit(remote, commit.toLowerCase(), options));
  if (!cached) {
    throw new BallError("not-found", `the git repository ${remote.name} has no commit ${commit}`, {
      hint: "check the ref; if the history was rewritten, run `ball update`",
    });
  }
  const listing = await cached.git.run(["ls-tree", "-r", "-z", "--long", cached.commit]);
  if (!listing.ok) throw remoteError(remote, listing);
  const entries = listing.output.split("\0");
  if (entries.length > LIMITS.archiveEntries) throw overLimit(remote.name, "archiveEntries");

  const blobs = new Map<string, { id: string; size: number }>();
  for (const entry of entries) {
    const [, id, size, path] = /^100\d{3} blob (\w+) +(\d+)\t(.+)$/s.exec(entry) ?? [];
    if (id && path && containedPath(path) === path) blobs.set(path, { id, size: Number(size) });
  }
  return {
    paths: () => [...blobs.keys()],
    read(path) {
      const blob = blobs.get(path);
      if (blob && blob.size > LIMITS.unpackedBytes) {
        throw overLimit(`${path} in ${remote.name}`, "unpackedBytes");
      }
      return blob && cached.git.readBlob(blob.id);
    },
  };
}

async function listRefs(remote: Remote, patterns: string[], { environment }: GitOptions) {
  const args = ["ls-remote", "--", remote.address, ...patterns];
  const result = await new Git(environment).contact(remote, args);
  if (!result.ok) throw remoteError(remote, result);
  const lines = [...result.output.matchAll(/^([\da-f]+)\t(.+)$/gm)];
  return new Map(lines.map(([, commit = "", name = ""]) => [name, commit]));
}

async function unknownRef(remote: Remote, ref: string, options: GitOptions): Promise<BallError> {
  const refs = await listRefs(remote, ["refs/heads/*", "refs/tags/*"], options);
  const names = [
    ...new Set([...refs.keys()].map((name) => name.replace(/^refs\/\w+\/|\^\{\}$/g, ""))),
  ];
  const closest = closestName(ref, names);
  const known =
    names.length > 0
      ? `name one of its refs, such as ${names.slice(0, 5).join(", ")}`
      : "push a commit to it";
  const what = ref === "" ? "default branch" : `branch, tag or commit "${ref}"`;
  return new BallError("not-found", `the git repository ${remote.name} has no ${what}`, {
    hint: closest ? `did you mean "${closest}"?` : known,
  });
}
