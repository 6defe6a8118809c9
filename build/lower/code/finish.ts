// The last step for each body: drop what cannot be reached, and give every path a result.
import type { Block, Statement } from "../ir.ts";
import { convert, NOTHING } from "../nodes.ts";
import type { Body } from "./body.ts";
import { flattened } from "./flatten.ts";

interface Flow {
  readonly statements: Statement[];
  readonly completes: boolean;
  /** Whether a `break` in it leaves the enclosing loop. */
  readonly breaks: boolean;
}

export function finish(body: Body): Block {
  const { result } = body;
  const hasValue = result !== undefined && result.type.kind !== "void";
  const returnNull = (): Statement => {
    if (!hasValue) return { kind: "return" };
    result.admitNull();
    return { kind: "return", value: convert(NOTHING, result.type) };
  };
  const { statements, completes } = reachable(flattened(body.statements), returnNull);
  if (hasValue && completes) statements.push(returnNull());
  if (!hasValue && statements.at(-1)?.kind === "return") statements.pop();
  return statements;
}

/** Follows Java's rules, under which only a missing loop condition is known to be true. */
function reachable(block: Block, returnNull: () => Statement): Flow {
  const statements: Statement[] = [];
  let breaks = false;
  for (const each of block) {
    const flow = flowOf(each, returnNull);
    statements.push(...flow.statements);
    breaks ||= flow.breaks;
    if (!flow.completes) return { statements, completes: false, breaks };
  }
  return { statements, completes: true, breaks };
}

function flowOf(node: Statement, returnNull: () => Statement): Flow {
  const inner = (block: Block) => reachable(block, returnNull);
  switch (node.kind) {
    case "return":
      return { statements: [node.value ? node : returnNull()], completes: false, breaks: false };
    case "break":
    case "continue":
    case "throw":
    case "rethrow":
      return { statements: [node], completes: false, breaks: node.kind === "break" };
    case "if": {
      const [then, otherwise] = [inner(node.then), inner(node.else)];
      return {
        statements: [{ ...node, then: then.statements, else: otherwise.statements }],
        completes: then.completes || otherwise.completes,
        breaks: then.breaks || otherwise.breaks,
      };
    }
    case "while":
    case "count":
    case "each": {
      const { statements, breaks } = inner(node.body);
      const isEndless = node.kind === "while" && !node.condition && !breaks;
      return { statements: [{ ...node, body: statements }], completes: !isEndless, breaks: false };
    }
    case "try": {
      const attempt = inner(node.body);
      const handler = node.catch && inner(node.catch.body);
      const cleanup = node.finally && inner(node.finally);
      const isPassed = cleanup?.completes ?? true;
      const pruned: Statement = {
        kind: "try",
        body: attempt.statements,
        catch: node.catch && handler && { ...node.catch, body: handler.statements },
        finally: cleanup?.statements,
      };
      return {
        statements: [pruned],
        completes: isPassed && (attempt.completes || handler?.completes === true),
        breaks: isPassed && (attempt.breaks || handler?.breaks === true),
      };
    }
    default:
      return { statements: [node], completes: true, breaks: false };
  }
}
