// What a name means where it is used: a local, a member of `self`, a static, a top-level
// declaration, the function's input, or a class.
import type * as ball from "../../../proto/schema.ts";
import type { Expression } from "../ir.ts";
import { assign, list, literal, local, NOTHING, operation, raise } from "../nodes.ts";
import { instanceOf, listOf } from "../types.ts";
import {
  ancestry,
  type Argument,
  type ClassInfo,
  type Member,
  memberOf,
  type Members,
  withoutModule,
} from "../unit.ts";
import type { Body } from "./body.ts";
import { expandStatic, isBuiltInClass } from "./builtins.ts";
import { construct } from "./construction.ts";
import { tearOff } from "./closures.ts";
import { type Source, value } from "./expressions.ts";
import {
  callMember,
  callValue,
  getMember,
  setMember,
  superFallback,
  useMember,
} from "./members.ts";

/** Something that can be read and assigned. */
export interface Target {
  read(): Expression;
  write(value: Expression): void;
}

/** Whatever a name stands for. */
export interface Meaning extends Target {
  call(values: Argument[]): Expression;
}

const failing = (body: Body, message: string): Meaning => {
  const fail = () => body.leave(raise("NoSuchMethodError", message));
  return { read: fail, write: fail, call: fail };
};

const undefinedName = (body: Body, name: string) => failing(body, `'${name}' is not defined`);

function readOnly(body: Body, name: string, read: () => Expression): Meaning {
  return {
    ...failing(body, `'${name}' cannot be assigned`),
    read,
    call: (values) => callValue(body, read(), values),
  };
}

function fromTable(
  body: Body,
  members: Members,
  name: string,
  subject: string,
): Meaning | undefined {
  const member = members.get(name);
  const setter = members.get(`${name}=`) ?? (member?.kind === "global" ? member : undefined);
  if (!member && !setter) return undefined;
  const use = (each: Member | undefined, access: "get" | "call", values: Argument[]) =>
    each ? useMember(body, each, { access, values }) : undefinedName(body, name).read();
  return {
    read: () => use(member, "get", []),
    call: (values) => use(member, "call", values),
    write(stored) {
      body.unit.facts.note(subject, "assigned");
      if (setter) {
        body.discard(
          useMember(body, setter, { access: "set", values: [{ name: "arg0", value: stored }] }),
        );
      } else failing(body, `'${name}' has no setter`).write(stored);
    },
  };
}

const ofSelf = (body: Body, self: Expression, name: string): Meaning => ({
  read: () => getMember(body, self, name),
  write: (stored) => setMember(body, self, name, stored),
  call: (values) => callMember(body, self, name, values),
});

function ofSuper(body: Body, receiver: Expression, name: string): Meaning {
  const parent = body.options.owner?.parent;
  const use = (key: string, access: "get" | "set" | "call", values: Argument[]) => {
    const member = memberOf(parent, key) ?? memberOf(parent, name);
    const isConcrete = member && (member.kind !== "routine" || member.procedure.body !== undefined);
    return isConcrete
      ? useMember(body, member, { access, values, receiver, isSuper: true })
      : superFallback(body, receiver, name, values);
  };
  return {
    read: () => use(name, "get", []),
    call: (values) => use(name, "call", values),
    write: (stored) => body.discard(use(`${name}=`, "set", [{ name: "arg0", value: stored }])),
  };
}

/** A static member, constructor or enum value. */
export function ofClass(body: Body, info: ClassInfo, name: string): Meaning | undefined {
  const { ir, constructors } = info;
  const type = instanceOf(ir);
  const values = ir.values?.map((each): Expression & { name: string } => ({
    kind: "enum",
    type,
    class: ir,
    value: each,
    name: each.name,
  }));
  const enumValue = values?.find((each) => each.name === name);
  if (enumValue) return readOnly(body, name, () => enumValue);
  if (values && name === "values") return readOnly(body, name, () => list(values, listOf(type)));
  const constructor = constructors.get(name);
  if (!constructor) return fromTable(body, info.statics, name, `${info.name}.${name}`);
  const read = () =>
    tearOff(body, constructor, (inner, given) => construct(inner, info, name, given));
  return { ...readOnly(body, name, read), call: (given) => construct(body, info, name, given) };
}

function ofLocal(body: Body, name: string, binding = body.lookUp(name)): Meaning | undefined {
  if (!binding) return undefined;
  const { variable, slot } = binding;
  const meaning = readOnly(body, name, () => binding.read());
  if (!variable || !slot) return meaning;
  const write = (stored: Expression) => {
    body.unit.facts.note(slot.key, "reassigned");
    body.emit(assign(local(variable), slot.accept(stored)));
  };
  return { ...meaning, write };
}

/** Looks among everything but classes. A qualified name skips what is nearer. */
export function declaredMeaning(
  body: Body,
  name: string,
  isQualified = false,
): Meaning | undefined {
  const {
    self,
    unit,
    options: { owner },
  } = body;
  const bare = withoutModule(name);
  const topLevel = () => fromTable(body, unit.topLevel, bare, bare);
  if (isQualified || bare !== name) return topLevel();
  const nearest = ofLocal(body, name);
  if (nearest || body.scope.isLibrary) return nearest;
  if (self && ["self", "super", "this"].includes(name)) return readOnly(body, name, () => self);
  if (self && (memberOf(owner, name) ?? memberOf(owner, `${name}=`))) {
    return ofSelf(body, self, name);
  }
  for (const each of ancestry(owner)) {
    const holder = each.origin ?? each;
    const found = holder.constructors.has(name) ? undefined : ofClass(body, holder, name);
    if (found) return found;
  }
  return topLevel();
}

export const classNamed = (body: Body, name: string): ClassInfo | undefined =>
  body.scope.isLibrary ? undefined : body.unit.classByName.get(withoutModule(name));

export function meaningOf(body: Body, name: string, isQualified = false): Meaning {
  const declared = declaredMeaning(body, name, isQualified);
  if (declared) return declared;
  if (name === "__no_init__") return readOnly(body, name, () => NOTHING);
  if (name === "input") {
    const whole = readOnly(body, name, () => body.input?.() ?? NOTHING);
    return { ...whole, write: (ofLocal(body, name, body.inputBinding) ?? whole).write };
  }
  const bare = withoutModule(name);
  const dot = bare.lastIndexOf(".");
  if (dot > 0) {
    return (
      staticMeaning(body, bare.slice(0, dot), bare.slice(dot + 1)) ?? undefinedName(body, bare)
    );
  }
  if (classNamed(body, bare) || isBuiltInClass(bare)) {
    const creation = staticMeaning(body, bare, "new") ?? undefinedName(body, bare);
    return {
      ...creation,
      read: () => operation("token", literal(classNamed(body, bare)?.ir.printedName ?? bare)),
    };
  }
  const builtIn = builtInMeaning(body, bare);
  // A mixin or an abstract class may use what only its subclasses have.
  const self = body.self ?? body.lookUp("self")?.read();
  return builtIn ?? (self ? ofSelf(body, self, bare) : undefinedName(body, bare));
}

function builtInMeaning(body: Body, name: string): Meaning | undefined {
  const row = expandStatic(name);
  if (!row) return undefined;
  return {
    ...readOnly(body, name, () => row.read(body)),
    call: (values) => row.call(body, values),
  };
}

function staticMeaning(body: Body, className: string, name: string): Meaning | undefined {
  const info = classNamed(body, className);
  if (!info) return builtInMeaning(body, name === "new" ? className : `${className}.${name}`);
  const inherited = ancestry(info.parent).find((each) => each.statics.has(name));
  return ofClass(body, info, name) ?? (inherited && ofClass(body, inherited, name));
}

export const isSuper = (body: Body, source: Source): boolean =>
  source?.expr.case === "reference" && source.expr.value.name === "super" && !body.lookUp("super");

/** The meaning of `object.name` when the object is `super` or a class rather than a value. */
export function qualifiedMeaning(body: Body, object: Source, name: string): Meaning | undefined {
  if (object?.expr.case !== "reference") return undefined;
  const qualifier = object.expr.value.name;
  if (body.self && isSuper(body, object)) return ofSuper(body, body.self, name);
  const bare = withoutModule(qualifier);
  if (declaredMeaning(body, qualifier) || !(classNamed(body, bare) || isBuiltInClass(bare))) {
    return undefined;
  }
  const found = staticMeaning(body, bare, name);
  return found ?? (name === "toString" ? undefined : undefinedName(body, `${bare}.${name}`));
}

/** The place that an assignment's target names, unless it has an object to evaluate. */
export function namedTarget(body: Body, source: Source): Target | undefined {
  if (source?.expr.case === "reference") return meaningOf(body, source.expr.value.name);
  return source?.expr.case === "fieldAccess"
    ? qualifiedMeaning(body, source.expr.value.object, source.expr.value.field)
    : undefined;
}

export const lowerReference = (body: Body, name: string): Expression =>
  meaningOf(body, name).read();

export function lowerFieldAccess(body: Body, { object, field }: ball.FieldAccess): Expression {
  const qualified = qualifiedMeaning(body, object, field);
  if (qualified) return qualified.read();
  const isInput =
    object?.expr.case === "reference" &&
    object.expr.value.name === "input" &&
    !declaredMeaning(body, "input");
  if (isInput && field === "self" && body.self) return body.self;
  return getMember(body, isInput ? (body.input?.(field) ?? NOTHING) : value(body, object), field);
}
