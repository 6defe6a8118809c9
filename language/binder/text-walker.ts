// Walks the names that metadata holds as text: types, and Dart source.
import type { JsonObject } from "@bufbuild/protobuf";
import type {
  Expression,
  FunctionDefinition,
  TypeDefinition,
  TypeRef,
} from "../../proto/schema.ts";
import { isBallError } from "../../support/errors.ts";
import { recordsOf, redirectOf, supertypesOf } from "../metadata.ts";
import {
  eachRecord,
  eachText,
  type JsonChange,
  mapItems,
  mapKeys,
  withChanges,
} from "../rebuild.ts";
import { type ParsedSource, parseSource, type SourceForm } from "../source/parse.ts";
import type { Span } from "../source/scanner.ts";
import { replaceNames, typeNameOf } from "../source/types.ts";
import { withoutModule } from "./declare.ts";
import { ambiguous } from "./missing.ts";
import type { Meaning, TypeDeclaration } from "./model.ts";
import { Scope } from "./scope.ts";
import { findPath } from "./top-level.ts";
import type { TypeUse, Visitor } from "./visitor.ts";
import type { Walker } from "./walker.ts";

interface Edit extends Span {
  readonly text: string;
}

/** Most declared types are one of these, which no declaration can take from a program. */
const PRIMITIVES = new Set(["", "int", "double", "num", "bool", "String", "void", "dynamic"]);

export class TextWalker {
  private current: { text: string; parsed: ParsedSource; edits: Edit[] } | undefined;

  constructor(
    private readonly walker: Walker,
    private readonly visitor: Visitor,
  ) {}

  get isInSource(): boolean {
    return this.current !== undefined;
  }

  /** Runs a parser, and turns its refusal into a problem. */
  parse<T>(parser: () => T): T | undefined {
    try {
      return parser();
    } catch (error) {
      if (!isBallError(error)) throw error;
      this.walker.report("error", error.message, error.hint ?? "");
      return undefined;
    }
  }

  type(text: string, scope: Scope, use: TypeUse): string {
    if (PRIMITIVES.has(text)) return text;
    return replaceNames(text, (written) => {
      if (PRIMITIVES.has(written) || scope.isTypeParameter(written)) return written;
      const { found, name, member } = findPath(scope.unit, written);
      const types = found.filter((each) => each.kind === "type" || each.kind === "alias");
      const isParent = use === "parent" && written === typeNameOf(text);
      if (types.length > 1 && use === "tested") this.walker.see(ambiguous(name, types), scope);
      if (isParent && types.length !== 1) this.walker.see(scope.reference(written), scope);
      const type = types.length === 1 ? types[0] : undefined;
      const namesValue = found.length > 0 && types.length === 0;
      if (!this.visitor.retype || namesValue) return written;
      const ownUse = use === "parent" && !isParent ? "declared" : use;
      return this.visitor.retype(name, type, ownUse) + (member === undefined ? "" : `.${member}`);
    });
  }

  typeRefs(refs: TypeRef[], scope: Scope): TypeRef[] {
    if (refs.length === 0) return refs;
    return mapItems(refs, (ref) =>
      withChanges(ref, {
        name: this.type(ref.name, scope, "declared"),
        typeArgs: this.typeRefs(ref.typeArgs, scope),
      }),
    );
  }

  /** The metadata of a let, a message creation or an alias. */
  annotations(metadata: JsonObject | undefined, scope: Scope): JsonObject | undefined {
    if (!metadata) return metadata;
    if (!metadata.type_args && !metadata.aliased_type && isPlain(metadata.type)) return metadata;
    const type = this.types(scope, "declared");
    const typeArgs: JsonChange = (value) => eachRecord({ name: type, type_args: typeArgs })(value);
    return mapKeys(metadata, { type, aliased_type: type, type_args: typeArgs });
  }

  /** The metadata of a function or a lambda that is declared in `outer`. */
  signature(definition: FunctionDefinition, outer: Scope): JsonObject | undefined {
    const { metadata } = definition;
    if (!metadata || hasOnlyPlainParameters(metadata)) return metadata;
    const scope = outer.enter(definition, "header");
    const type = this.types(scope, "declared");
    const source = this.sources(scope, "expression");
    const redirect = redirectOf(definition);
    if (redirect) this.walker.see(scope.creation(`:${withoutModule(redirect)}`), scope);
    return mapKeys(metadata, {
      params: eachRecord({ type, default: source }),
      initializers: eachRecord({
        value: source,
        args: this.sources(scope, "arguments"),
        condition: source,
        message: source,
      }),
      type,
      class: type,
      redirects_to: type,
    });
  }

  typeDefinition(declaration: TypeDeclaration): TypeDefinition {
    const { definition } = declaration;
    const scope = Scope.ofType(declaration);
    const type = this.types(scope, "declared");
    // A parent loses its type arguments: engines look for it by its whole text.
    const parent = eachText((text) =>
      this.type(typeNameOf(text), Scope.ofUnit(scope.unit), "parent"),
    );
    const { superclass } = supertypesOf(definition);
    const written = superclass?.includes("<")
      ? { ...definition.metadata, superclass_type: superclass }
      : definition.metadata;
    const metadata =
      written &&
      mapKeys(written, {
        superclass: parent,
        superclass_type: type,
        mixins: parent,
        interfaces: type,
        on: type,
        fields: eachRecord({ type, initializer: this.sources(scope, "expression") }),
        values: eachRecord({ args: this.sources(Scope.ofType(declaration, false), "arguments") }),
      });
    return withChanges(definition, { metadata });
  }

  /** Notes the new spelling of an expression that was parsed from the current source text. */
  respell(expression: Expression, meaning: Meaning, scope: Scope): void {
    const span = this.current?.parsed.names.get(expression);
    if (!span || !this.current || !this.visitor.respell || meaning.kind === "dynamic") return;
    const written = this.current.text.slice(span.start, span.end);
    const text = this.visitor.respell(written, meaning, scope);
    if (text !== written) this.current.edits.push({ ...span, text });
  }

  private types(scope: Scope, use: TypeUse): JsonChange {
    return eachText((text) => this.type(text, scope, use));
  }

  private sources(scope: Scope, form: SourceForm): JsonChange {
    return eachText((text) => this.source(text, form, scope));
  }

  private source(text: string, form: SourceForm, scope: Scope): string {
    const parsed = this.parse(() => parseSource(text, form));
    if (!parsed) return text;
    const enclosing = this.current;
    const edits: Edit[] = [];
    this.current = { text, parsed, edits };
    this.walker.expression(parsed.expression, scope);
    this.current = enclosing;
    for (const span of parsed.types) {
      const written = text.slice(span.start, span.end);
      const renamed = this.type(written, scope, "declared");
      if (renamed !== written) edits.push({ ...span, text: renamed });
    }
    return applyEdits(text, edits);
  }
}

const isPlain = (type: unknown) => type === undefined || PRIMITIVES.has(type as string);

const hasOnlyPlainParameters = (metadata: JsonObject) =>
  !(metadata.initializers ?? metadata.type ?? metadata.class ?? metadata.redirects_to) &&
  recordsOf(metadata.params).every((each) => !each.default && isPlain(each.type));

function applyEdits(text: string, edits: Edit[]): string {
  let result = "";
  let position = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.start < position) continue;
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
