import type { Expression } from "../../proto/schema.ts";
import type { AliasDeclaration, Local, Meaning, TypeDeclaration } from "./model.ts";
import type { Scope } from "./scope.ts";

/** `parent` is a superclass or a mixin; `printed` is the text of a type literal. */
export type TypeUse = "declared" | "tested" | "parent" | "printed";

/** What a pass does as the Walker meets names. A pass that only looks needs only `seen`. */
export interface Visitor {
  /** Every name, in bodies and in source text alike. */
  seen?(meaning: Meaning, scope: Scope, isInLambda: boolean): void;
  /** The replacement of a named expression in a body. Its parts are replaced already. */
  rewrite?(expression: Expression, meaning: Meaning, scope: Scope, isTarget: boolean): Expression;
  /** The replacement of a name in source text, as it was written with its qualifiers. */
  respell?(written: string, meaning: Meaning, scope: Scope): string;
  /** The replacement of a name in type text. */
  retype?(name: string, type: TypeDeclaration | AliasDeclaration | undefined, use: TypeUse): string;
  /** A local comes into scope. The result is its new name; only a `variable` can take one. */
  declared?(local: Local): string;
}
