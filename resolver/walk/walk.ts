// Answers the solver's questions, and fetches what it will most likely ask about next.
import { sourcedImports } from "../../language/package-module.ts";
import { packageId } from "../../lockfile/package-source.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";
import { getOrCompute } from "../../support/maps.ts";
import { type Outcome, solve } from "../solver/solve.ts";
import { everyPosition, includes, positionsWhere } from "../solver/term.ts";
import type { Candidate, Context } from "./candidate.ts";
import { type Need, type Needs, needsOf } from "./needs.ts";
import { openCandidate } from "./open-candidate.ts";
import { isRefusal } from "./refusal.ts";
import type { Request } from "./request.ts";
import { pathCandidate } from "./single-candidates.ts";

export type Reply = Needs & {
  /** The listing's claim that the reply rests on, when the module itself was not read. */
  readonly hint?: readonly ModuleImport[];
};

/** What earlier rounds found out. */
export interface Corrections {
  /** Releases, by `releaseKey`, whose hint disagrees with their module. */
  readonly badHints: Set<string>;
  /** By package id: a request for another module of the same archive, which must share its version. */
  readonly ties: Map<string, Request>;
}

export const releaseKey = (candidate: Candidate, position: number): string =>
  `${candidate.id} ${candidate.versions[position]}`;

// When the solver keeps stepping back through unhinted versions, fetch the next few at once.
const LOOK_AHEAD_AFTER = 2;
const MAX_LOOK_AHEAD = 16;

export class Walk {
  readonly root: Candidate;
  /** What the solver asked about each package, in order, with the replies. */
  readonly asked = new Map<Candidate, Map<number, Reply>>();
  private readonly candidates = new Map<string, Candidate | Promise<Candidate>>();
  private readonly replies = new Map<Candidate, Map<number, Promise<Reply>>>();
  private readonly guessed = new Set<Candidate>();
  private isOver = false;
  /** Ends the solve at once, without waiting for the requests that are under way. */
  private abort: (error: unknown) => void = () => undefined;

  constructor(
    readonly context: Context,
    private readonly corrections: Corrections,
  ) {
    this.root = this.ownCandidate(context.own.rootPath);
  }

  solve(): Promise<Outcome<Candidate>> {
    return new Promise((finish, fail) => {
      this.abort = fail;
      this.answerSolver().then(finish, fail);
    });
  }

  private async answerSolver(): Promise<Outcome<Candidate>> {
    const solving = solve(this.root);
    try {
      for (let step = solving.next(); ;) {
        if (step.done) return step.value;
        const { package: candidate, position } = step.value;
        const history = getOrCompute(this.asked, candidate, () => new Map<number, Reply>());
        if (history.size >= LOOK_AHEAD_AFTER) this.lookAhead(candidate, position, history.size);
        const found = await this.reply(candidate, position);
        const reply = history.size === 0 ? asFirstChoice(found, candidate, position) : found;
        history.set(position, reply);
        step = solving.next(reply);
      }
    } finally {
      this.isOver = true;
    }
  }

  /** What a version that the solver asked about needs. */
  needsAt(candidate: Candidate, position: number): readonly Need[] {
    const reply = this.asked.get(candidate)?.get(position);
    return reply && "requirements" in reply ? reply.requirements : [];
  }

  candidate(request: Request): Candidate | Promise<Candidate> {
    return getOrCompute(this.candidates, packageId(request.source), () => {
      if (this.candidates.size >= LIMITS.graphPackages) {
        const error = overLimit("the dependency graph", "graphPackages");
        this.abort(error);
        throw error;
      }
      return openCandidate(request, this.context);
    });
  }

  private ownCandidate(path: string): Candidate {
    return getOrCompute(this.candidates, packageId({ kind: "path", path }), () =>
      pathCandidate(path, this.context),
    ) as Candidate;
  }

  private reply(candidate: Candidate, position: number): Promise<Reply> {
    const replies = getOrCompute(this.replies, candidate, () => new Map<number, Promise<Reply>>());
    return getOrCompute(replies, position, () => this.inspect(candidate, position));
  }

  private async inspect(candidate: Candidate, position: number): Promise<Reply> {
    const { own, policy } = this.context;
    const { source } = candidate;
    const screened = candidate.screen?.(position);
    if (screened) return { unusable: screened };

    const hint = this.trustedHint(candidate, position);
    if (hint) return { ...(await this.allNeeds(candidate, position, hint, "")), hint };
    const fetched = await candidate.load(position);
    if (isRefusal(fetched)) return { unusable: fetched };
    const isProject =
      source.kind === "path" && (own.tree.has(source.path) || candidate === this.root);
    const banned = isProject ? undefined : policy.checkCapabilities(source, fetched.content);
    if (banned) return { unusable: banned };
    const withDev = isProject && own.moduleWithDevDependencies(source.path);
    const imports = withDev ? sourcedImports(withDev) : fetched.content.imports;
    return this.allNeeds(candidate, position, imports, fetched.folder);
  }

  // A file import starts from the module's place in the archive, which a hint does not give.
  private trustedHint(candidate: Candidate, position: number): readonly ModuleImport[] | undefined {
    const { source } = candidate;
    if (this.context.policy.needsModules || (source.kind === "registry" && source.modulePath)) {
      return undefined;
    }
    const hint = candidate.hint?.(position);
    if (!hint || this.corrections.badHints.has(releaseKey(candidate, position))) return undefined;
    return hint.some(({ source }) => source.case === "file") ? undefined : hint;
  }

  private async allNeeds(
    candidate: Candidate,
    position: number,
    imports: readonly ModuleImport[],
    folder: string,
  ): Promise<Reply> {
    const version = candidate.versions[position] as string;
    const needs = await needsOf(imports, { source: candidate.source, version, folder }, this);
    if ("unusable" in needs) return needs;
    return {
      requirements: [...needs.requirements, ...(await this.impliedNeeds(candidate, version))],
    };
  }

  private async impliedNeeds(candidate: Candidate, version: string): Promise<Need[]> {
    const tie = this.corrections.ties.get(candidate.id);
    if (tie) {
      const sibling = await this.candidate(tie);
      const allowed = positionsWhere(sibling.versions, (each) => each === version);
      return [{ package: sibling, allowed, range: version, ifPresent: true }];
    }
    const { tree, rootPath } = this.context.own;
    const ownsLock = candidate === this.root && tree.has(rootPath);
    const members = ownsLock ? [...tree.keys()].slice(1) : [];
    return members.map((path) => ({
      package: this.ownCandidate(path),
      allowed: everyPosition(1),
      range: "",
    }));
  }

  /** Fetches a package's likeliest version, and through it the listings of what that needs. */
  foresee({ package: candidate, allowed }: Need): void {
    if (this.isOver || this.guessed.has(candidate)) return;
    const position = candidate.preference.find(
      (each) => includes(allowed, each) && !candidate.screen?.(each),
    );
    if (position === undefined) return;
    this.guessed.add(candidate);
    inBackground(this.reply(candidate, position));
    inBackground(candidate.load(position));
  }

  private lookAhead(candidate: Candidate, position: number, tried: number): void {
    const next = candidate.preference.indexOf(position) + 1;
    for (const each of candidate.preference.slice(next, next + Math.min(tried, MAX_LOOK_AHEAD))) {
      if (!this.trustedHint(candidate, each)) inBackground(this.reply(candidate, each));
    }
  }
}

/** With no hint on any version, a first choice without a module means a foreign package. */
function asFirstChoice(reply: Reply, candidate: Candidate, position: number): Reply {
  if (!("unusable" in reply) || reply.unusable.code !== "no-module") return reply;
  const isHinted = candidate.preference.some((each) => candidate.hint?.(each));
  if (isHinted || candidate.source.kind !== "registry") return reply;
  const reason = `is not a Ball package: ${candidate.versions[position]} ${reply.unusable.reason}`;
  return { unusable: { ...reply.unusable, reason, wholePackage: true } };
}

/** A failed guess is reported only if the solver comes to ask the same. */
export const inBackground = (work: Promise<unknown>): void => void work.catch(() => undefined);
