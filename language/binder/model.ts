// What the binder knows about a graph, and what it answers about a name.
import type { EnumDescriptorProto } from "@bufbuild/protobuf/wkt";
import type { FunctionDefinition, Module, TypeAlias, TypeDefinition } from "../../proto/schema.ts";
import type { BaseFunction } from "../base-functions.ts";
import type { Directive } from "../metadata.ts";
import type { GraphPackage } from "../package-graph.ts";

/** One module at its place in a graph. */
export interface Unit {
  readonly module: Module;
  readonly package: GraphPackage;
  /** The module that embeds this one. */
  readonly parent: Unit | undefined;
  readonly family: Family;
  /** Top-level declarations by bare name. */
  readonly names: Map<string, Declaration>;
  /** Every function and constant in file order, members and duplicates included. */
  readonly functions: { definition: FunctionDefinition; declaration: Callable }[];
  readonly types: TypeDeclaration[];
  readonly aliases: AliasDeclaration[];
  /** Imports with a source, inline ones included, by alias. */
  readonly imports: Map<string, Import[]>;
}

export interface Import {
  /** Undefined when the package is not loaded. */
  readonly target: Unit | undefined;
  readonly isInline: boolean;
  readonly directive: Directive;
}

/** Modules that were written together: a package, or a library that a module of code embeds. */
export interface Family {
  /** The package's id; an embedded library adds its alias, as in `npm:app#util`. */
  readonly id: string;
  readonly name: string;
  readonly units: Unit[];
}

/** A function, variable or constructor: top-level, static or an instance member. */
export interface Callable {
  /** `accessor` is a getter, a setter or both. `host` is declared with `isBase`. */
  readonly kind: "function" | "variable" | "accessor" | "constructor" | "host";
  /** Without module or class. */
  readonly name: string;
  readonly unit: Unit;
  readonly owner: TypeDeclaration | undefined;
  readonly needsSelf: boolean;
  /** One, or a getter and its setter. */
  readonly definitions: [FunctionDefinition, ...FunctionDefinition[]];
}

/** A class, mixin, enum or extension. */
export interface TypeDeclaration {
  readonly kind: "type";
  readonly name: string;
  readonly unit: Unit;
  readonly definition: TypeDefinition;
  /** True when only its members or its enum descriptor declare it. */
  readonly isImplicit: boolean;
  enumDescriptor: EnumDescriptorProto | undefined;
  readonly enumValues: Set<string>;
  readonly fields: Set<string>;
  /** Its own instance methods and accessors. */
  readonly members: Map<string, Callable>;
  /** Static members and constructors; the unnamed constructor is `new`. */
  readonly statics: Map<string, Callable>;
}

export interface AliasDeclaration {
  readonly kind: "alias";
  readonly name: string;
  readonly unit: Unit;
  readonly definition: TypeAlias;
}

export type Declaration = Callable | TypeDeclaration | AliasDeclaration;

/** Each declaration of a local is a new object, so locals compare by identity. */
export interface Local {
  readonly name: string;
  readonly role: "parameter" | "variable" | "pattern";
}

export interface Unresolved {
  readonly kind: "unresolved";
  /** Without any qualifier. */
  readonly name: string;
  readonly message: string;
  readonly hint: string;
  /** A host library may supply it: such code links, and throws when it is reached. */
  readonly isHost: boolean;
}

/** What a reference, call, field access or message creation stands for. */
export type Meaning =
  | { readonly kind: "local"; readonly local: Local }
  /** `input` is the whole argument; `no-value` is `__no_init__`. */
  | { readonly kind: "self" | "super" | "input" | "no-value" }
  /** A bare name for something of `self`. Undeclared ones come from a built-in or host parent. */
  | {
      readonly kind: "member";
      readonly name: string;
      readonly sort: "field" | "accessor" | "method" | "undeclared";
    }
  /** A method call or field access that the receiver's value decides. */
  | { readonly kind: "dynamic"; readonly name: string; readonly isCall?: boolean }
  /** Something top-level, a static member, a named constructor or a custom base function. */
  | { readonly kind: "global"; readonly declaration: Callable }
  /** A type as a value, and its unnamed constructor, which need not be declared. */
  | { readonly kind: "type" | "construct"; readonly type: TypeDeclaration }
  /** One value of an enum, or `values`. */
  | { readonly kind: "enum-value"; readonly type: TypeDeclaration; readonly name: string }
  /** `identical`, a type such as `List` or `StateError`, or a constructor such as `List.filled`. */
  | { readonly kind: "built-in"; readonly name: string }
  /** `base` is undefined for a name that a standard module declares and the table lacks. */
  | { readonly kind: "base"; readonly name: string; readonly base: BaseFunction | undefined }
  /** An argument pack, or fields under a name that is no class. */
  | { readonly kind: "message"; readonly name: string }
  /** Can only be in a dependency, and dependencies are not loaded. */
  | { readonly kind: "external"; readonly name: string }
  | Unresolved;

/** Something wrong with a module. Errors stop a link; `place` is a declaration's name. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly unit: Unit;
  readonly place?: string;
  readonly message: string;
  readonly hint: string;
}
