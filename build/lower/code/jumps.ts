// Jumps. The IR can only leave or continue the innermost loop, so a block that is jumped out of
// becomes a loop that runs once, and a longer jump sets a flag that each loop on the way tests.
import type { Expression, Statement, Variable } from "../ir.ts";
import {
  assign,
  isConstant,
  literal,
  local,
  NOTHING,
  raise,
  TRUE,
  UNREACHED,
  variableOf,
  when,
} from "../nodes.ts";
import { BOOL } from "../types.ts";
import type { Body } from "./body.ts";

export interface Frame {
  readonly subject: string;
  readonly isLoop: boolean;
  /** The jumps that it answers, such as `break`, `continue outer` or `goto again`. */
  readonly targets: ReadonlyMap<string, (frame: Frame) => void>;
  /** On a `finally` block: takes a jump that would leave it, and a variable that it needs later. */
  readonly postpone?: (jump: () => void, kept?: Variable) => void;
  /** Declared at the start of its body. */
  readonly flags: Map<string, Variable>;
  /** Run after it, to pass on the jumps that left it for an outer frame. */
  readonly relays: Map<Variable, () => void>;
}

const UNSET = literal(false);

export const isFlagDeclaration = (node: Statement): boolean =>
  node.kind === "declare" && node.value === UNSET;

type FrameOptions = Partial<Pick<Frame, "targets" | "postpone">>;

/** The targets `keyword` (if `isNearest`) and `keyword label`, for each label. */
export const targetsOf = (
  keyword: string,
  labels: readonly string[],
  action: (frame: Frame) => void,
  isNearest = true,
) =>
  [...(isNearest ? [keyword] : []), ...labels.map((label) => `${keyword} ${label}`)].map(
    (key) => [key, action] as const,
  );

function inFrame(
  body: Body,
  frame: Frame,
  lower: (frame: Frame) => void,
  wrap: (inner: Statement[]) => Statement[],
) {
  body.frames.push(frame);
  const inner = body.block(() => lower(frame));
  body.frames.pop();
  const flags = [...frame.flags.values()].map((variable): Statement => ({
    kind: "declare",
    variable,
    value: UNSET,
  }));
  body.append(wrap([...flags, ...inner]));
  for (const [flag, relay] of frame.relays) body.emit(when(local(flag), body.block(relay)));
}

const frameOf = (
  subject: string,
  isLoop: boolean,
  { targets = new Map(), postpone }: FrameOptions,
): Frame => ({
  subject,
  isLoop,
  targets,
  postpone,
  flags: new Map(),
  relays: new Map(),
});

/** Emits the loop that `wrap` makes of the statements of `lower`. */
export function inLoop(
  body: Body,
  options: FrameOptions,
  lower: (frame: Frame) => void,
  wrap: (inner: Statement[]) => Statement,
): void {
  inFrame(body, frameOf("", true, options), lower, (inner) => [wrap(inner)]);
}

/** Emits statements that a jump may leave or start again. */
export function inBlock(body: Body, options: FrameOptions, lower: (frame: Frame) => void): void {
  const subject = body.subject("block");
  const isLoop = body.unit.facts.has(subject, "jumped to");
  inFrame(body, frameOf(subject, isLoop, options), lower, (inner) =>
    isLoop ? [{ kind: "while", body: [...inner, { kind: "break" }] }] : inner,
  );
}

export function jumpTo(body: Body, target: Frame, kind: "break" | "continue"): void {
  if (!target.isLoop) return body.unit.facts.note(target.subject, "jumped to");
  const passed = body.frames.slice(body.frames.indexOf(target) + 1);
  const barrier = passed.findLast((frame) => frame.postpone);
  if (barrier) return barrier.postpone?.(() => jumpTo(body, target, kind));
  const loops = passed.filter((frame) => frame.isLoop);
  if (loops.length === 0) return body.emit({ kind });
  const flag =
    target.flags.get(kind) ??
    variableOf(kind === "break" ? "isLeaving" : "isContinuing", BOOL, true);
  target.flags.set(kind, flag);
  for (const loop of loops) {
    loop.relays.set(flag, () => body.emit({ kind: loop === loops[0] ? kind : "break" }));
  }
  body.emit(assign(local(flag), TRUE), { kind: "break" });
}

/** A `break`, `continue` or `goto` of the program. */
export function lowerJump(body: Body, keyword: string, label: string | undefined): Expression {
  const key = label ? `${keyword} ${label}` : keyword;
  const frame = body.frames.findLast(({ targets }) => targets.has(key));
  if (frame) frame.targets.get(key)?.(frame);
  else body.emit(raise("StateError", `\`${key}\` has nothing to jump to`));
  return UNREACHED;
}

/** A `return` without a value stands for null until `finish` has seen whether it is reached. */
export function emitReturn(body: Body, value: Expression): void {
  const { result, yielded } = body;
  const barrier = body.frames.findLast((frame) => frame.postpone);
  const hasValue = result !== undefined && result.type.kind !== "void";
  if (yielded || !hasValue) body.discard(value);
  const returned = yielded ? local(yielded) : hasValue ? value : NOTHING;
  if (barrier?.postpone) {
    const kept = variableOf("returned", returned.type, true);
    body.emit(assign(local(kept), returned));
    return barrier.postpone(() => emitReturn(body, local(kept)), kept);
  }
  const isBare = !hasValue || isConstant(returned, null);
  body.emit(isBare ? { kind: "return" } : { kind: "return", value: result.accept(returned) });
}
