// The error for a graph that has no solution: the solver's proof, then a way out.
import { BallError, type ErrorCode } from "../../support/errors.ts";
import { explain } from "../solver/explain.ts";
import { type Fact, factsBehind, type Incompatibility } from "../solver/incompatibility.ts";
import { includes, NOTHING } from "../solver/term.ts";
import type { Candidate } from "./candidate.ts";
import type { Need } from "./needs.ts";
import type { Refusal } from "./refusal.ts";
import type { Walk } from "./walk.ts";

interface WayOut {
  readonly code: ErrorCode;
  readonly hint: string;
}

export function noSolution(failure: Incompatibility, { root, context }: Walk): BallError {
  const facts = factsBehind(failure);
  const { code, hint } = wayOut(facts, root);
  const sentences = explain(failure, root);
  const heading = context.locked
    ? "ball.lock.json cannot stay as it is"
    : "the dependencies cannot be resolved";
  const message =
    sentences.length > 1 || context.locked
      ? [`${heading}:`, ...sentences].join("\n  ")
      : sentences.join(" ").replace(/\.$/, "");
  if (!context.locked) return new BallError(code, message, { hint });
  const next = "run `ball resolve` without --locked or --frozen to look for other versions";
  return new BallError(code === "no-solution" ? "stale-lockfile" : code, message, {
    hint: code === "policy" ? `${next}; ${hint}` : next,
  });
}

function wayOut(facts: readonly Fact[], root: Candidate): WayOut {
  const refusals = facts.flatMap((fact) =>
    fact.kind === "unusable" ? [fact.unusable as Refusal] : [],
  );
  const refusal = refusals.find(({ code }) => code === "policy") ?? refusals[0];
  if (refusal) return refusal;
  const needs = facts.flatMap((fact) =>
    fact.kind === "requirement" ? [{ ...(fact.requirement as Need), by: fact.package }] : [],
  );
  const unmet = needs.find(({ allowed }) => allowed === NOTHING);
  if (unmet) return forUnmetNeed(unmet, unmet.by === root);

  // The package that is asked for in two ways that share no version is the one to decide on.
  const contested =
    needs.find((a) =>
      needs.some((b) => a.package === b.package && (a.allowed & b.allowed) === NOTHING),
    ) ?? needs[0];
  const own = [
    ...new Set(needs.filter(({ by }) => by === root).map((need) => need.package.label)),
  ].slice(0, 4);
  const force = contested ? `, or force one version with ${overrideFor(contested)}` : "";
  return {
    code: "no-solution",
    hint: `change the range of ${own.join(" or ") || "a member"} in ball.yaml${force}`,
  };
}

function forUnmetNeed(need: Need, isOwn: boolean): WayOut {
  const { source, versions, preference, label } = need.package;
  if (versions.length === 0) {
    const hint =
      source.kind === "path"
        ? "a path names a module file, or a folder with a ball.yaml or a module.ball.json"
        : `check the spelling of ${label} and the address of its registry; a private package may need a credential`;
    return { code: "not-found", hint };
  }
  const newest = versions[preference[0] ?? 0];
  const hint =
    isOwn || source.kind === "path"
      ? `ask for a version that exists, such as ${newest}`
      : `force a version that exists with ${overrideFor(need)}`;
  return { code: "no-solution", hint };
}

function overrideFor({ package: { label, versions, preference }, allowed }: Need): string {
  const position = preference.find((each) => includes(allowed, each)) ?? preference[0] ?? 0;
  return `\`overrides: { "${label}": ${versions[position]} }\``;
}
