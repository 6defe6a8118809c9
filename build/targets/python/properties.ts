// The properties that stand for a program's fields, variables and accessors.
import type { Class, Field, Global, Procedure } from "../../lower/ir.ts";
import { typedOf } from "../analysis.ts";
import { isAccessor, type Naming } from "./naming.ts";
import type { Property } from "./procedures.ts";

export function storedProperty(naming: Naming, storage: Field | Global): Property {
  const isGlobal = "initial" in storage;
  const read = (isGlobal ? "" : "self.") + naming.internal(storage);
  const lines = (value: string) => [...(isGlobal ? [`global ${read}`] : []), `${read} = ${value}`];
  const write = storage.isFinal ? undefined : { typed: storage, lines };
  return { name: naming.exposed(storage), doc: storage.doc, typed: storage, read, write };
}

/** A property for each public accessor of `own`. The other of its pair may be `inherited`. */
export function accessorProperties(
  naming: Naming,
  own: readonly Procedure[],
  inherited: readonly Procedure[] = [],
): Property[] {
  const isShown = (each: Procedure) => each.isPublic && isAccessor(each);
  const accessors = [...own, ...inherited].filter(isShown);
  const call = (accessor: Procedure, ...values: string[]) => {
    const { isInstance, owner } = accessor;
    const prefix = isInstance ? `${naming.class(owner as Class)}.` : "";
    const list = isInstance ? ["self", ...values] : values;
    return `${prefix}${naming.internal(accessor)}(${list.join(", ")})`;
  };
  const byName = new Map(own.filter(isShown).map((each) => [each.name, each]));
  return [...byName].map(([name, accessor]) => {
    const [getter, setter] = ["getter", "setter"].map((role) =>
      accessors.find((each) => each.name === name && each.role === role),
    );
    const [stored] = setter?.parameters.map(typedOf) ?? [];
    return {
      name: naming.exposed(accessor),
      doc: getter?.doc ?? setter?.doc,
      typed: getter?.result ?? stored ?? accessor.result,
      isAbstract: getter !== undefined && !getter.body,
      read: getter && call(getter),
      write: setter && stored && { typed: stored, lines: (value) => [call(setter, value)] },
    };
  });
}

/** The properties of the package or of a class itself. */
export const staticProperties = (
  naming: Naming,
  variables: readonly Global[],
  procedures: readonly Procedure[],
): Property[] => [
  ...variables.filter((each) => each.isPublic).map((each) => storedProperty(naming, each)),
  ...accessorProperties(naming, procedures),
];
