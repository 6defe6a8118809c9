// Turns terms, facts and conclusions into phrases, quoting ranges as their authors wrote them.
import type { Fact, Incompatibility } from "./incompatibility.ts";
import type { Requirement, SolverPackage } from "./problem.ts";
import { everyPosition, includes, isPositive, NOTHING, presentPart, type Term } from "./term.ts";

const MAX_SPANS = 4;

export class Wording {
  private readonly requirements: readonly Requirement[];

  constructor(
    private readonly root: SolverPackage,
    facts: readonly Fact[],
  ) {
    this.requirements = facts.flatMap((fact) =>
      fact.kind === "requirement" ? [fact.requirement] : [],
    );
  }

  fact(fact: Fact): string {
    const subject = this.subject(fact.package, fact.versions);
    if (fact.kind === "unusable") {
      const { reason, wholePackage } = fact.unusable;
      return `${wholePackage ? fact.package.label : subject} ${reason}`;
    }
    const { package: needed, allowed, range, ifPresent } = fact.requirement;
    const wanted = range === "" ? needed.label : `${needed.label} ${range}`;
    if (ifPresent) return `${subject} goes only with ${wanted}`;
    if (allowed !== NOTHING) return `${subject} depends on ${wanted}`;
    if (needed.versions.length === 0) {
      return `${subject} depends on ${wanted}, which does not exist`;
    }
    const listed = spans(needed, everyPosition(needed.versions.length));
    return `${subject} depends on ${wanted}, which matches no version (found ${listed})`;
  }

  conclusion({ packages, terms }: Incompatibility): string {
    const [chosen, needed]: [string[], string[]] = [[], []];
    packages.forEach((each, index) => {
      const term = terms[index] as Term;
      if (each === this.root) return;
      if (isPositive(term)) chosen.push(this.subject(each, term));
      else needed.push(this.object(each, ~term));
    });
    const [only] = chosen;
    if (needed.length > 0) {
      const verb = chosen.length > 1 ? "together need" : "needs";
      return `${chosen.join(" and ") || this.root.label} ${verb} ${needed.join(" or ")}`;
    }
    if (only === undefined) return "no set of versions fits";
    if (chosen.length > 1) return `${chosen.join(" and ")} cannot be used together`;
    return only.startsWith("every ") ? `no ${only.slice(6)} can be used` : `${only} cannot be used`;
  }

  private subject(subject: SolverPackage, term: Term): string {
    if (subject === this.root) return subject.label;
    const count = subject.versions.length;
    const versions = presentPart(term, count);
    if (count > 1 && versions === everyPosition(count)) return `every version of ${subject.label}`;
    return `${subject.label} ${spans(subject, versions)}`.trimEnd();
  }

  private object(subject: SolverPackage, term: Term): string {
    const versions = presentPart(term, subject.versions.length);
    const written = this.requirements.find(
      (each) => each.package === subject && each.allowed === versions,
    );
    return `${subject.label} ${written?.range ?? spans(subject, versions)}`.trimEnd();
  }
}

/** Such as "1.0.0 to 1.4.0, 2.1.0". */
export function spans({ versions }: SolverPackage, term: Term): string {
  const found: string[] = [];
  for (let first = 0; first < versions.length; first++) {
    if (!includes(term, first)) continue;
    let last = first;
    while (last + 1 < versions.length && includes(term, last + 1)) last++;
    found.push(last === first ? `${versions[first]}` : `${versions[first]} to ${versions[last]}`);
    first = last;
  }
  const shown = found.length > MAX_SPANS ? ["…", ...found.slice(-MAX_SPANS)] : found;
  return shown.join(", ");
}
