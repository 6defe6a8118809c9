// Engines run initialisers in file order, so each variable has to follow those that it reads.
import type { Bindings } from "../../language/binder/bind.ts";
import { declarationsImplied, declarationsRun } from "../../language/binder/hierarchy.ts";
import { importsOf } from "../../language/binder/imports.ts";
import type { Callable, TypeDeclaration, Unit } from "../../language/binder/model.ts";
import { postorder } from "../../support/postorder.ts";
import type { Survey } from "./survey.ts";

type Node = Callable | TypeDeclaration;

/** Each module after those that it imports, where cycles allow. */
export const dependenciesFirst = ({ root }: Bindings): Unit[] =>
  postorder([root], (unit) =>
    importsOf(unit)
      .sort((a, b) => Number(a.isInline) - Number(b.isInline))
      .flatMap(({ target }) => target ?? []),
  );

export function initializationOrder(variables: Callable[], { uses }: Survey): Callable[] {
  const surely = (node: Node): Node[] => [
    ...(uses.get(node)?.now.flatMap(declarationsRun) ?? []),
    ...declarationsImplied(node),
  ];
  const perhaps = (node: Node): Node[] => [
    ...surely(node),
    ...(uses.get(node)?.later.flatMap(declarationsRun) ?? []),
    ...(node.kind === "type" ? node.members.values() : []),
  ];
  const sorted = (order: Callable[], next: (node: Node) => Node[]) =>
    postorder<Node>(order, next).filter((node): node is Callable => node.kind === "variable");
  // Lambdas and methods may never run, and can close a cycle that is none: sure uses go last and win.
  return sorted(sorted(variables, perhaps), surely);
}
