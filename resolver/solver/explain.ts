// Words the proof that no solution exists as a short chain of sentences.
import {
  type Derivation,
  type Fact,
  factsBehind,
  type Incompatibility,
} from "./incompatibility.ts";
import type { SolverPackage } from "./problem.ts";
import { Wording } from "./wording.ts";

// Nobody follows a longer proof; its first facts say more.
const MAX_FACTS = 14;

export function explain(failure: Incompatibility, root: SolverPackage): string[] {
  const facts = factsBehind(failure);
  const wording = new Wording(root, facts);
  if (failure.cause.kind !== "derived") return [`${wording.fact(failure.cause)}.`];
  const refusal = facts.find(({ kind }) => kind === "unusable");
  const demand = facts.find((fact) => fact !== refusal);
  if (facts.length === 2 && refusal && demand) {
    return [`${wording.fact(demand)}, but ${wording.fact(refusal)}.`];
  }
  if (facts.length <= MAX_FACTS) return new Proof(wording).of(failure);
  return [
    "These cannot all hold:",
    ...fromTheRoot(facts, root)
      .slice(0, MAX_FACTS)
      .map((fact) => `- ${wording.fact(fact)}`),
    `- and ${facts.length - MAX_FACTS} more, further down the graph`,
  ];
}

class Proof {
  private readonly sentences: string[] = [];
  private readonly proven = new Set<Incompatibility>();

  constructor(private readonly wording: Wording) {}

  of(failure: Incompatibility): string[] {
    this.prove(failure);
    return this.sentences;
  }

  private prove(goal: Incompatibility): void {
    let premises = premisesOf(goal);
    // A step that only adds one more fact is folded into this sentence.
    const [step, ...otherSteps] = premises.filter((each) => this.isUnproven(each));
    if (step && otherSteps.length === 0 && premisesOf(step).filter(isFact).length === 1) {
      premises = [...premisesOf(step), ...premises.filter((each) => each !== step)];
    }
    let justProven: Incompatibility | undefined;
    for (const premise of premises) {
      if (!this.isUnproven(premise)) continue;
      this.prove(premise);
      justProven = premise;
    }
    const reasons = premises.filter((each) => each !== justProven).map((each) => this.state(each));
    const opening = justProven ? "And because" : "Because";
    this.sentences.push(`${opening} ${reasons.join(" and ")}, ${this.wording.conclusion(goal)}.`);
    this.proven.add(goal);
  }

  private state(premise: Incompatibility): string {
    const { cause } = premise;
    return cause.kind === "derived" ? this.wording.conclusion(premise) : this.wording.fact(cause);
  }

  private isUnproven(premise: Incompatibility): boolean {
    return !isFact(premise) && !this.proven.has(premise);
  }
}

const isFact = ({ cause }: Incompatibility) => cause.kind !== "derived";

// Reads as a chain when the package that is needed comes before what it needs in turn.
function premisesOf(goal: Incompatibility): Incompatibility[] {
  const { conflict, other } = goal.cause as Derivation;
  const leadsTo = (a: Incompatibility, b: Incompatibility) =>
    a.cause.kind === "requirement" &&
    b.cause.kind !== "derived" &&
    a.cause.requirement.package === b.cause.package;
  return leadsTo(conflict, other) ? [conflict, other] : [other, conflict];
}

/** Breadth first from the root, so that the user's own dependencies come first. */
function fromTheRoot(facts: readonly Fact[], root: SolverPackage): Fact[] {
  const byPackage = new Map<SolverPackage, Fact[]>();
  for (const fact of facts) {
    byPackage.set(fact.package, [...(byPackage.get(fact.package) ?? []), fact]);
  }
  const reached = new Set([root]);
  for (const each of reached) {
    for (const fact of byPackage.get(each) ?? []) {
      if (fact.kind === "requirement") reached.add(fact.requirement.package);
    }
  }
  return [...new Set([...reached, ...byPackage.keys()])].flatMap(
    (each) => byPackage.get(each) ?? [],
  );
}
