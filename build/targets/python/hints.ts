// Types as Python's type hints.
import type { Procedure, Typed } from "../../lower/ir.ts";
import { DYNAMIC, type Hint, type Type } from "../../lower/types.ts";
import { shownType } from "./boundary.ts";
import type { Naming } from "./naming.ts";

const BUILTINS: Partial<Record<Type["kind"], string>> = {
  int: "int",
  double: "float",
  bool: "bool",
  string: "str",
  buffer: "str",
  list: "list",
  set: "set",
  map: "dict",
};

/** A caller may pass any collection of the right sort. */
const ACCEPTED: Partial<Record<Type["kind"], string>> = {
  list: "Sequence",
  set: "AbstractSet",
  map: "Mapping",
};

export class HintPrinter {
  constructor(
    private readonly naming: Naming,
    private readonly typeParameters: readonly string[] = [],
  ) {}

  static of(naming: Naming, { owner, typeParameters }: Procedure): HintPrinter {
    return new HintPrinter(naming, [...(owner?.typeParameters ?? []), ...typeParameters]);
  }

  /** For what users receive. */
  given(typed: Typed): string {
    return this.hint(shownType(typed), false);
  }

  /** For what users pass. */
  accepted(typed: Typed): string {
    return this.hint(shownType(typed), true);
  }

  private hint(type: Type, isAccepted: boolean): string {
    const { naming } = this;
    const generic = (name: string, ...parts: Type[]) =>
      `${name}[${parts.map((each) => this.hint(each, isAccepted)).join(", ")}]`;
    const native = () => {
      const lenient = isAccepted && ACCEPTED[type.kind];
      return lenient
        ? naming.library("typing", lenient)
        : naming.builtin(BUILTINS[type.kind] ?? "");
    };
    switch (type.kind) {
      case "list":
      case "set":
        return generic(native(), type.element);
      case "map":
        return generic(native(), type.key, type.value);
      case "function": {
        const { parameters, result = DYNAMIC } = type.signature ?? {};
        const list = parameters?.map((each) => this.hint(each, !isAccepted)).join(", ");
        // Nothing reads what a void callback gives.
        const given = this.hint(
          result.kind === "void" && isAccepted ? DYNAMIC : result,
          isAccepted,
        );
        const callable = naming.library("typing", "Callable");
        return `${callable}[${list === undefined ? "..." : `[${list}]`}, ${given}]`;
      }
      case "object": {
        const name = naming.class(type.class);
        const parts = type.class.typeParameters.map((_, index) =>
          this.hint(type.arguments[index] ?? DYNAMIC, false),
        );
        return parts.length > 0 ? `${name}[${parts.join(", ")}]` : name;
      }
      case "entry":
        return generic(naming.builtin("tuple"), DYNAMIC, DYNAMIC);
      case "error":
        return "_rt.BallError";
      case "void":
        return "None";
      case "record":
        return this.dynamic(undefined, isAccepted);
      case "dynamic":
        return this.dynamic(type.hint, isAccepted);
      default:
        return native();
    }
  }

  private dynamic(hint: Hint | undefined, isAccepted: boolean): string {
    if (hint?.kind === "nullable") return `${this.hint(hint.type, isAccepted)} | None`;
    if (hint?.kind === "num") return this.naming.builtin("float");
    if (hint?.kind === "parameter" && this.typeParameters.includes(hint.name)) {
      return this.naming.typeVariable(hint.name);
    }
    return this.naming.library("typing", "Any");
  }
}
