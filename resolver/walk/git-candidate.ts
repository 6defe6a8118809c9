import { ANY_REF } from "../../lockfile/lockfile.ts";
import { type GitPackageSource, packageId } from "../../lockfile/package-source.ts";
import { at, type Term } from "../solver/term.ts";
import { type Candidate, type Context, pinAt, staleLock } from "./candidate.ts";
import type { FetchedModule } from "./download.ts";
import { labelOf } from "./package-key.ts";
import type { Refusal } from "./refusal.ts";
import type { Request } from "./request.ts";

/** The name under which a lock remembers a ref; a commit speaks for itself and needs none. */
export const refToRemember = (ref: string, commit: string): string | undefined =>
  /^[0-9a-f]{7,}$/i.test(ref) && commit.startsWith(ref.toLowerCase()) ? undefined : ref || "HEAD";

/** A repository has no listing: its versions are the commits that requests have named so far. */
export class GitCandidate implements Candidate {
  readonly id: string;
  readonly label: string;
  readonly versions: string[] = [];
  readonly preference: number[] = [];
  readonly rank: number;

  constructor(
    readonly source: GitPackageSource,
    private readonly writtenUrl: string,
    private readonly context: Context,
  ) {
    this.id = packageId(source);
    this.label = labelOf(source);
    this.rank = context.pins.rank(this.id);
  }

  async allowedBy({ range: ref }: Request): Promise<Term> {
    const { pins, locked, fetcher } = this.context;
    const pin = pins.held(this.id).find(({ version, refs }) => {
      const name = refToRemember(ref, version);
      return name === undefined || refs.includes(name) || refs.includes(ANY_REF);
    });
    if (!pin && locked) throw staleLock(`it has no commit for ${this.label} at ${ref || "HEAD"}`);
    const commit = pin?.version ?? (await fetcher.gitRef(this.writtenUrl, ref));
    if (!this.versions.includes(commit)) this.preference.push(this.versions.push(commit) - 1);
    return at(this.versions.indexOf(commit));
  }

  load(position: number, reload = false): Promise<FetchedModule | Refusal> {
    const commit = this.versions[position] as string;
    const pin = pinAt(this.context, this.id, commit);
    return this.context.fetcher.commit(this.source, this.writtenUrl, commit, { pin, reload });
  }
}
