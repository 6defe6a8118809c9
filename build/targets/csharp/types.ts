// Types as generated code stores them and as public signatures show them, and the conversions between.
import type { Class, Typed } from "../../lower/ir.ts";
import type { Signature, Type } from "../../lower/types.ts";
import { isShownAsView, needsConversion } from "./members.ts";
import type { Naming } from "./naming.ts";

const STORED = {
  int: "long",
  double: "double",
  bool: "bool",
  string: "string",
  void: "void",
  dynamic: "object?",
  list: "BallList",
  map: "BallMap",
  set: "BallSet",
  function: "BallFunction",
  entry: "BallEntry",
  record: "BallRecord",
  error: "IBallError",
};

const COLLECTIONS = {
  list: { given: "List", taken: "IList" },
  set: { given: "HashSet", taken: "ISet" },
  map: { given: "Dictionary", taken: "IDictionary" },
};

const MOST_DELEGATE_PARAMETERS = 16;

export const nullable = (type: string): string => type.replace(/\??$/, "?");

export class TypePrinter {
  constructor(
    private readonly naming: Naming,
    /** The type parameters that C# knows at this place. Any other shows as `object`. */
    private readonly inScope: readonly string[] = [],
  ) {}

  /** The printer for a place that also knows these type parameters. */
  knowing(typeParameters: readonly string[]): TypePrinter {
    return new TypePrinter(this.naming, [...this.inScope, ...typeParameters]);
  }

  /** `<K, V>`, or nothing. */
  parameterList(typeParameters: readonly string[]): string {
    const names = typeParameters.map((each) => this.naming.typeParameter(each));
    return names.length > 0 ? `<${names.join(", ")}>` : "";
  }

  view(owner: Class): string {
    return this.naming.class(owner) + this.parameterList(owner.typeParameters);
  }

  stored(type: Type): string {
    if (type.kind === "object") return this.naming.class(type.class);
    return type.kind === "buffer"
      ? this.naming.system("System.Text.StringBuilder")
      : STORED[type.kind];
  }

  /** A parameter is `taken` as an interface, so that an array will do for a list. */
  shown(type: Type, use: "given" | "taken" = "given"): string {
    switch (type.kind) {
      case "list":
      case "set":
      case "map": {
        const parts =
          type.kind === "map"
            ? [this.shown(type.key).replace("object?", "object"), this.shown(type.value)]
            : [this.shown(type.element)];
        return `${this.naming.system(`System.Collections.Generic.${COLLECTIONS[type.kind][use]}`)}<${parts.join(", ")}>`;
      }
      case "function":
        return this.delegate(type.signature);
      case "object": {
        const parts = isShownAsView(type) ? type.arguments.map((each) => this.shown(each)) : [];
        return (
          this.stored(type) +
          (parts.some((each) => each !== STORED.dynamic) ? `<${parts.join(", ")}>` : "")
        );
      }
      case "dynamic":
        if (type.hint?.kind === "num") return "BallNumber";
        if (type.hint?.kind === "nullable") return nullable(this.shown(type.hint.type, use));
        if (type.hint?.kind === "parameter" && this.inScope.includes(type.hint.name)) {
          return this.naming.typeParameter(type.hint.name);
        }
        return STORED.dynamic;
      default:
        return this.stored(type);
    }
  }

  /** Code that turns a user's value into the one that generated code holds. */
  imported(code: string, typed: Typed): string {
    if (!needsConversion(typed)) return code;
    return typed.type.kind === "dynamic"
      ? `Interop.Import(${code})`
      : `Interop.Import<${this.stored(typed.type)}>(${code})`;
  }

  exported(code: string, typed: Typed): string {
    return needsConversion(typed) ? `Interop.Export<${this.shown(typed.declared)}>(${code})` : code;
  }

  private delegate(signature: Signature | undefined): string {
    if (!signature || signature.parameters.length > MOST_DELEGATE_PARAMETERS) {
      return this.naming.system("System.Delegate");
    }
    const isAction = signature.result.kind === "void";
    const parts = [...signature.parameters, ...(isAction ? [] : [signature.result])].map((each) =>
      this.shown(each),
    );
    return (
      this.naming.system(isAction ? "System.Action" : "System.Func") +
      (parts.length > 0 ? `<${parts.join(", ")}>` : "")
    );
  }
}
