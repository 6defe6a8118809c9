/**
 * What the lowering has found out so far: that a local is reassigned, that a declared type does not
 * hold, that a block is jumped out of. Each round assumes the best of whatever is not yet noted,
 * and the program is lowered again until a round notes nothing new. Facts are never withdrawn.
 */
export class Facts {
  private readonly notes = new Map<string, Set<string>>();
  private hasGrown = false;

  note(subject: string, fact: string): void {
    if (this.has(subject, fact)) return;
    this.notes.set(subject, (this.notes.get(subject) ?? new Set<string>()).add(fact));
    this.hasGrown = true;
  }

  has(subject: string, fact: string): boolean {
    return this.notes.get(subject)?.has(fact) ?? false;
  }

  about(subject: string): string[] {
    return [...(this.notes.get(subject) ?? [])];
  }

  /** Whether anything was noted since the last call. */
  takeGrowth(): boolean {
    const { hasGrown } = this;
    this.hasGrown = false;
    return hasGrown;
  }
}

/** The subject of facts about the program as a whole. */
export const PROGRAM = "program";
