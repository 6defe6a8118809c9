// .NET cannot catch a stack overflow, so one procedure of every cycle of calls checks the stack.
// The runtime does so for calls of function values and hooks.
import type { Procedure, Program } from "../../lower/ir.ts";
import { forEachExpression, forEachStatement, proceduresOf } from "../../lower/walk.ts";
import type { Members } from "./members.ts";

/** The procedures that a depth-first walk of the calls meets again while it is inside them. */
export function recursiveProcedures(program: Program, members: Members): Set<Procedure> {
  const recursive = new Set<Procedure>();
  const isOpen = new Map<Procedure, boolean>();
  const path: { caller?: Procedure; waiting: Procedure[] }[] = [{ waiting: proceduresOf(program) }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const callee = step.waiting.pop();
    if (!callee) {
      if (step.caller) isOpen.set(step.caller, false);
      path.pop();
    } else if (isOpen.get(callee)) {
      recursive.add(callee);
    } else if (!isOpen.has(callee)) {
      isOpen.set(callee, true);
      path.push({ caller: callee, waiting: calleesOf(callee, members) });
    }
  }
  return recursive;
}

function calleesOf({ body = [] }: Procedure, members: Members): Procedure[] {
  const callees = new Set<Procedure>();
  forEachStatement(body, (node) => node.kind === "initialize" && callees.add(node.constructor));
  forEachExpression(body, (node) => {
    if (node.kind === "new") callees.add(node.constructor);
    if (node.kind !== "call" && node.kind !== "callMethod") return;
    const isVirtual = node.kind === "callMethod" && !node.isSuper;
    for (const each of isVirtual ? members.groupOf(node.callee) : [node.callee]) {
      if (each.role === node.callee.role) callees.add(each);
    }
  });
  return [...callees];
}
