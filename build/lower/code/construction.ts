// Making an object.
import type { Expression } from "../ir.ts";
import { raise } from "../nodes.ts";
import { instanceOf } from "../types.ts";
import { ancestry, type Argument, type ClassInfo, isPositional } from "../unit.ts";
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
  const fields = ancestry(info)
    .reverse()
    .flatMap(({ storage }) => [...storage.keys()]);
  // What no parameter takes sets a field: by name, or without any constructor by its position.
  const fieldOf = ({ name: written }: Argument) => {
    if (routine.parameters.some((each) => each.name === written || each.takes === "input")) {
      return undefined;
    }
    if (!isPositional(written)) return written;
    return constructor.isSynthetic ? fields[Number(written.slice(3))] : undefined;
  };
  const create = (values: readonly Argument[]): Expression => ({
    kind: "new",
    type,
    constructor,
    arguments: bindArguments(body, routine, values).values,
  });
  if (!given.some(fieldOf)) return create(given);
  const held = given.map((each) => ({ ...each, value: body.hold(each.value, each.name) }));
  const object = body.hold(create(held.filter((each) => !fieldOf(each))), "object");
  for (const each of held) {
    const field = fieldOf(each);
    if (field) setMember(body, object, field, each.value);
  }
  return object;
}
