// An extension's members are static functions that take their receiver first.
import { recordsOf, supertypesOf } from "../../../language/metadata.ts";
import type { ClassInfo, Unit } from "../unit.ts";
import { isInstanceMember, memberNameOf } from "./classes.ts";
import { roleOf } from "./members.ts";
import { operatorSymbol } from "./operators.ts";
import { declareRoutine, defineFunction } from "./routines.ts";

export function declareExtension(unit: Unit, owner: ClassInfo): void {
  const [on = "dynamic"] = supertypesOf(owner.definition).on;
  for (const written of owner.functions.filter(isInstanceMember)) {
    const role = roleOf(written);
    const name = memberNameOf(written);
    const params = recordsOf(written.metadata?.params);
    const metadata = { ...written.metadata, params: [{ name: "self", type: on }, ...params] };
    const definition = { ...written, metadata };
    const routine = declareRoutine(unit, {
      definition,
      owner,
      name: role === "setter" ? `set_${name}` : name,
      role: "function",
      key: `${owner.name}.${name} ${role}`,
    });
    owner.ir.statics.push(routine.procedure);
    unit.extensions.push({ name: operatorSymbol(name, params.length) ?? name, role, on, routine });
    defineFunction(unit, routine, definition);
  }
}
