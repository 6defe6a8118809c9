// The methods through which the runtime prints, compares and hashes objects.
import { Body } from "../code/body.ts";
import { finish } from "../code/finish.ts";
import { callMember, getMember } from "../code/members.ts";
import type { Expression, Hooks, Procedure } from "../ir.ts";
import { convert, local, NOTHING, textOf, variableOf } from "../nodes.ts";
import { slotOf } from "../type-text.ts";
import { BOOL, DYNAMIC, INT, STRING, type Type } from "../types.ts";
import {
  type ClassInfo,
  freshMemberName,
  memberOf,
  positional,
  procedureOf,
  type Unit,
} from "../unit.ts";

interface Hook {
  readonly member: string;
  readonly result: Type;
  readonly arity: number;
  call(body: Body, self: Expression, values: Expression[]): Expression;
}

const HOOKS: Record<keyof Hooks, Hook> = {
  text: {
    member: "toString",
    result: STRING,
    arity: 0,
    call: (body, self) => textOf(body.operand(callMember(body, self, "toString", []))),
  },
  equals: {
    member: "==",
    result: BOOL,
    arity: 1,
    call: (body, self, values) => callMember(body, self, "==", positional(...values)),
  },
  hash: {
    member: "hashCode",
    result: INT,
    arity: 0,
    call: (body, self) => getMember(body, self, "hashCode"),
  },
};

/** The first class of a lineage to have such a member gets the hook; virtual calls do the rest. */
export function declareHooks(unit: Unit, info: ClassInfo): void {
  for (const [name, hook] of Object.entries(HOOKS)) {
    const member = info.members.get(hook.member);
    if (!member || memberOf(info.parent, hook.member)) continue;
    const fits =
      member.kind === "routine" &&
      member.procedure.role === "function" &&
      member.result.type.kind === hook.result.kind &&
      member.parameters.length === hook.arity &&
      member.parameters.every(({ slot }) => slot.type.kind === "dynamic") &&
      unit.classes.every((each) => {
        const other = each.members.get(hook.member);
        return (
          !other ||
          !memberOf(each.parent, hook.member) ||
          (other.kind === "routine" && other.procedure.overrides)
        );
      });
    info.ir.hooks = {
      ...info.ir.hooks,
      [name]: fits ? member.procedure : adapter(unit, info, name, hook),
    };
  }
}

function adapter(
  unit: Unit,
  owner: ClassInfo,
  name: string,
  { result, arity, call }: Hook,
): Procedure {
  const variables = arity > 0 ? [variableOf("other", DYNAMIC)] : [];
  const procedure = procedureOf({
    name: freshMemberName(unit, `_${name}Of${owner.ir.name}`),
    ...{ owner: owner.ir, isInstance: true, isSynthetic: true },
    parameters: variables.map((variable) => ({
      variable,
      declared: DYNAMIC,
      isNamed: false,
      default: undefined,
    })),
    result: { type: result, declared: result },
  });
  owner.ir.methods.push(procedure);
  unit.pending.push(() => {
    const key = `${owner.name} ${name} hook`;
    const body = new Body(unit, { key, owner, hasSelf: true });
    body.result = slotOf(unit, key, { type: result, isDeclared: true });
    const value = body.operand(call(body, body.self ?? NOTHING, variables.map(local)));
    body.emit({ kind: "return", value: convert(value, result) });
    procedure.body = finish(body);
  });
  return procedure;
}
