// The C# identifier of everything in a program. Types and members are in PascalCase, variables in
// camelCase and hidden storage in _camelCase, so that the three never meet.
import { getOrCompute, groupBy } from "../../../support/maps.ts";
import type { Class, EnumValue, HostModule, Procedure, Program } from "../../lower/ir.ts";
import { rootOf } from "../../lower/types.ts";
import type { CodeNames } from "../backend.ts";
import { NameScope, publicFirst, toCamelCase, toPascalCase } from "../identifiers.ts";
import { wordSet } from "../package-names.ts";
import { isAccessor, isInstanceMember, isTextHook, type Member, type Members } from "./members.ts";

/** The runtime's namespace, inside the package's. */
export const RUNTIME_NAMESPACE = "BallRuntime";

const RUNTIME_TYPES = wordSet(`
  ${RUNTIME_NAMESPACE} BallEntry BallEnum BallException BallFunction BallList BallMap BallName
  BallNameAttribute BallNumber BallRecord BallSet BallView Blank IBallError Interop Ops`);

// What every class inherits, and what its code must be able to mention.
const RESERVED_MEMBERS = wordSet(`
  Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString
  BallFunction BallIndex BallMessage BallTarget Interop Ops`);

export interface HostNames {
  readonly type: string;
  readonly field: string;
  readonly register: string;
}

export class Naming {
  private readonly types: NameScope;
  private readonly relatives: ReadonlyMap<Class, readonly Class[]>;
  /** The instance members of a root class and all below it, by their names in Ball. */
  private readonly families = new Map<Class, NameScope>();
  private readonly statics = new Map<Class | undefined, NameScope>();
  private readonly hosts = new Map<HostModule, NameScope>();
  private readonly memberNames = new Set<string>();
  private readonly typeParameters = new NameScope<string>(new Set(), {
    has: (name) => this.isTaken(name),
  });

  constructor(
    private readonly program: Program,
    private readonly members: Members,
    readonly names: CodeNames,
  ) {
    const { classes, functions, globals, hostModules } = program;
    this.relatives = groupBy(classes, rootOf);
    this.types = new NameScope(new Set([...RUNTIME_TYPES, names.className]));
    for (const each of publicFirst(classes)) this.class(each);
    const all = [
      ...publicFirst(classes.flatMap((each) => [...each.fields, ...each.methods])),
      ...publicFirst(
        classes.flatMap((each) => [...each.constructors, ...each.statics, ...each.staticFields]),
      ),
      ...publicFirst([...functions, ...globals]),
    ];
    for (const each of all.filter(isInstanceMember)) this.reserve(each);
    for (const owner of classes) for (const each of owner.values ?? []) this.enumValue(owner, each);
    for (const each of all) this.reserve(each);
    for (const each of hostModules) this.host(each);
    for (const each of all) this.internal(each);
  }

  class(owner: Class): string {
    return this.types.name(owner, toPascalCase(owner.name));
  }

  /** The class that holds a program's `Main`. */
  get entryClass(): string {
    return this.types.name(this.program, "Program");
  }

  /** A class, or the one of top-level functions, where a member of the same name would be found first. */
  reference(owner: Class | undefined): string {
    const name = owner ? this.class(owner) : this.names.className;
    return this.memberNames.has(name) ? `global::${this.names.namespace}.${name}` : name;
  }

  /** A type of .NET, by its short name unless the program has taken that. */
  system(qualified: string): string {
    const name = qualified.replace(/.*\./, "");
    return this.isTaken(name) ? `global::${qualified}` : name;
  }

  typeParameter(name: string): string {
    const wanted = toPascalCase(name);
    return this.typeParameters.name(name, this.isTaken(wanted) ? `T${wanted}` : wanted);
  }

  enumValue(owner: Class, value: EnumValue): string {
    return this.inScope(this.staticScope(owner), value, toPascalCase(value.name));
  }

  /** A name for something that the printer adds to a class. */
  added(owner: Class, wanted: string): string {
    return this.inScope(this.staticScope(owner), `added ${wanted}`, wanted);
  }

  hasMember(owner: Class, name: string): boolean {
    return this.staticScope(owner).has(name);
  }

  /** The name that users see. */
  exposed(member: Member): string {
    if (isTextHook(member)) return "ToString";
    const key = isInstanceMember(member) || isAccessor(member) ? `member ${member.name}` : member;
    return this.inScope(this.scopeOf(member), key, toPascalCase(member.name || "create"));
  }

  /** The name that generated code uses. */
  internal(member: Member): string {
    const scope = this.scopeOf(member);
    const plain = member.name && toPascalCase(member.name);
    if ("role" in member && member.role === "constructor" && member.owner) {
      return this.inScope(
        scope,
        `constructor ${member.name}`,
        `Init${this.class(member.owner)}${plain}`,
      );
    }
    if (!this.members.isHidden(member)) return this.exposed(member);
    if (!("role" in member)) {
      return this.inScope(scope, `storage ${member.name}`, `_${toCamelCase(member.name)}`);
    }
    const wanted = isAccessor(member)
      ? `${member.role === "getter" ? "Get" : "Set"}${plain}`
      : `${plain || "Create"}Core`;
    return this.inScope(
      scope,
      `${member.role} ${isInstanceMember(member) ? member.name : this.exposed(member)}`,
      wanted,
    );
  }

  host(module: HostModule): HostNames {
    const name = toPascalCase(module.name);
    const type = this.types.name(module, `I${name}Host`);
    const scope = this.staticScope(undefined);
    return {
      type,
      field: this.inScope(scope, `field ${type}`, `_${toCamelCase(module.name)}Host`),
      register: this.inScope(scope, module, `Register${name}`),
    };
  }

  hostFunction(module: HostModule, callee: Procedure): string {
    const scope = getOrCompute(
      this.hosts,
      module,
      () => new NameScope(new Set([...RESERVED_MEMBERS, this.host(module).type])),
    );
    for (const each of module.functions) scope.name(each, toPascalCase(each.name));
    return scope.name(callee, "");
  }

  private isTaken(name: string): boolean {
    return this.types.has(name) || this.memberNames.has(name);
  }

  private reserve(member: Member): void {
    const isNative = "role" in member && member.role === "constructor" && member.name === "";
    if (!isNative && ("role" in member || member.isPublic)) this.exposed(member);
  }

  private inScope(scope: NameScope, key: unknown, wanted: string): string {
    const name = scope.name(key, wanted);
    this.memberNames.add(name);
    return name;
  }

  private scopeOf(member: Member): NameScope {
    return member.owner && isInstanceMember(member)
      ? this.familyScope(member.owner)
      : this.staticScope(member.owner);
  }

  private familyScope(owner: Class): NameScope {
    return getOrCompute(this.families, rootOf(owner), () => {
      // No member may be named like its class, and an override keeps its name in every subclass.
      const relatives = this.relatives.get(rootOf(owner)) ?? [];
      return new NameScope(
        new Set([...RESERVED_MEMBERS, ...relatives.map((each) => this.class(each))]),
      );
    });
  }

  private staticScope(owner: Class | undefined): NameScope {
    return getOrCompute(this.statics, owner, () => {
      // In an application, any static `Main` would count as a second entry point.
      const own = [
        owner ? this.class(owner) : this.names.className,
        ...(this.program.entry ? ["Main"] : []),
      ];
      return new NameScope(
        new Set([...RESERVED_MEMBERS, ...own]),
        owner && this.familyScope(owner),
      );
    });
  }
}
