// Making an object.
import type { Expression } from "../ir.ts";
import { raise } from "../nodes.ts";
import { instanceOf } from "../types.ts";
import { ancestry, type Argument, type ClassInfo, isPositional, memberOf } from "../unit.ts";
import type { Body } from "./body.ts";
import { bindArguments, callRoutine } from "./calls.ts";
import { setMember } from "./members.ts";

export function construct(
  body: Body,
  info: ClassInfo,
  name: string,
  given: readonly Argument[],
): Expression {
  const routine = info.constructors.get(name);
  if (routine?.procedure.role === "factory") return callRoutine(body, routine, given);
  if (!routine || info.ir.values) {
    return body.leave(
      raise("NoSuchMethodError", `${info.ir.printedName} has no constructor '${name}'`),
    );
  }
  body.unit.facts.note(info.name, "instantiated");
  const { procedure: constructor } = routine;
  const type = instanceOf(info.ir);
  if (!constructor.isSynthetic || given.length === 0) {
    return {
      kind: "new",
      type,
      constructor,
      arguments: bindArguments(body, routine, given).values,
    };
  }
  // Without a constructor, the arguments set fields: by name, or in the order of their declaration.
  const held = given.map((each) => ({ ...each, value: body.hold(each.value, each.name) }));
  const object = body.hold({ kind: "new", type, constructor, arguments: [] }, "object");
  const fields = ancestry(info)
    .reverse()
    .flatMap(({ storage }) => [...storage.keys()]);
  for (const { name: written, value } of held) {
    const field = (isPositional(written) && fields[Number(written.slice(3))]) || written;
    if (memberOf(info, field)) setMember(body, object, field, value);
    else body.unit.facts.note(`${info.name} fields`, field);
  }
  return object;
}
