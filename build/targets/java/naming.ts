// The Java identifier of everything in a program. Java keeps classes, variables and methods apart,
// so each has its own scopes; but a variable would obscure a class or package of its name.
import type {
  Class,
  EnumValue,
  Field,
  Global,
  HostModule,
  Procedure,
  Program,
} from "../../lower/ir.ts";
import { lineageOf, withoutNull, rootOf } from "../../lower/types.ts";
import type { CodeNames } from "../backend.ts";
import {
  NameScope,
  publicFirst,
  toCamelCase,
  toConstantCase,
  toPascalCase,
} from "../identifiers.ts";
import { isDeviceName, wordSet } from "../package-names.ts";
import { JAVA_KEYWORDS } from "./reserved-words.ts";

export const MAIN_CLASS = "Main";

// With either of these in the package, no caller could write ordinary Java beside it.
const RESERVED_CLASSES = ["Object", "String", MAIN_CLASS];
const OBJECT_METHODS = wordSet(`
  clone equals finalize getClass hashCode notify notifyAll toString wait yield`);
const ENUM_METHODS = wordSet(`
  compareTo describeConstable getDeclaringClass name ordinal valueOf values`);
const THROWABLE_METHODS = wordSet(`
  addSuppressed fillInStackTrace getCause getLocalizedMessage getMessage getStackTrace
  getSuppressed initCause printStackTrace setStackTrace`);

// A class's name is also a file's, and most file systems allow 255 bytes.
const LONGEST_CLASS_NAME = 200;

type Role = Procedure["role"];
type Stored = Field | Global;

/** The scopes of the library's class, a host interface, or all classes of one lineage. */
interface Members {
  readonly variables: NameScope;
  readonly methods: NameScope;
}

export const isConstantField = (stored: Stored): boolean =>
  "initial" in stored && stored.isFinal && stored.initial !== undefined;

export const isToString = ({ name, role, isInstance, parameters, result }: Procedure): boolean =>
  name === "toString" &&
  role === "function" &&
  isInstance &&
  parameters.length === 0 &&
  result.type.kind === "string";

/** The fewest arguments that a caller may pass: a public procedure has an overload for each count. */
export const leastArity = ({ isPublic, parameters }: Procedure): number =>
  isPublic ? parameters.findLastIndex((each) => !each.default) + 1 : parameters.length;

export const isCreator = ({ role }: Procedure): boolean =>
  role === "constructor" || role === "factory";

function methodName(role: Role, name: string): string {
  if (role === "setter") return `set${toPascalCase(name)}`;
  const plain = toCamelCase(name || "create");
  return role === "getter" && !/^(is|has|can)[A-Z]/.test(plain)
    ? `get${toPascalCase(name)}`
    : plain;
}

export class Naming {
  private readonly classNames = new Map<Class | HostModule, string>();
  private readonly classFiles = new Set<string>();
  private readonly topNames: NameScope;
  private readonly members = new Map<Class | HostModule | undefined, Members>();
  private readonly methodNames = new Map<Procedure, string>();
  private readonly allMethods = new Set<string>();

  constructor(
    private readonly program: Program,
    readonly names: CodeNames,
    runtimePackage: string,
  ) {
    const packageRoots = ["java", names.namespace, runtimePackage].map((each) =>
      each.replace(/\..*/, ""),
    );
    const reserved = [...RESERVED_CLASSES, names.className];
    this.topNames = new NameScope(new Set([...reserved, ...packageRoots]));
    for (const each of reserved) this.classFiles.add(each.toLowerCase());
    for (const each of publicFirst(program.classes)) this.nameClass(each, each.name);
    for (const each of program.hostModules) this.nameClass(each, `${each.name} host`);

    const { classes, functions, globals, hostModules } = program;
    const instanceMembers = classes.flatMap((each) => [...each.fields, ...each.methods]);
    for (const each of publicFirst([...functions, ...globals, ...instanceMembers])) {
      this.nameMember(each);
    }
    for (const module of hostModules) {
      this.host(module);
      for (const each of module.functions) {
        this.methodNames.set(each, this.methodIn(module, each, methodName(each.role, each.name)));
      }
    }
    for (const owner of classes) {
      for (const value of owner.values ?? []) this.enumValue(owner, value);
      for (const each of owner.constructors) this.initializer(each);
      for (const each of publicFirst(owner.staticFields)) this.nameMember(each);
    }
    for (const owner of classes) this.nameStatics(owner);
  }

  class(owner: Class | HostModule | undefined): string {
    return (owner && this.classNames.get(owner)) ?? this.names.className;
  }

  method(procedure: Procedure): string {
    return this.methodNames.get(procedure) ?? this.instanceMethod(procedure);
  }

  /** The method that holds a constructor's body. */
  initializer(constructor: Procedure): string {
    const { owner, name } = constructor;
    return this.methodIn(
      owner,
      constructor,
      `init${this.class(owner)}${name && toPascalCase(name)}`,
    );
  }

  variable(stored: Stored): string {
    const convert = isConstantField(stored) ? toConstantCase : toCamelCase;
    return this.membersOf(stored.owner).variables.name(stored, convert(stored.name));
  }

  accessor(stored: Stored, role: "getter" | "setter"): string {
    const { owner, name } = stored;
    if (!("initial" in stored)) return this.instanceMethod({ owner, name, role });
    return this.methodIn(owner, `${role} ${this.variable(stored)}`, methodName(role, name));
  }

  enumValue(owner: Class, value: EnumValue): string {
    return this.membersOf(owner).variables.name(value, toConstantCase(value.name));
  }

  /** The field in which an enum's values keep their Ball names. */
  enumNameField(owner: Class): string {
    return this.membersOf(owner).variables.name(owner, "ballName");
  }

  host(module: HostModule): { variable: string; register: string } {
    return {
      variable: this.membersOf(undefined).variables.name(module, toCamelCase(this.class(module))),
      register: this.methodIn(undefined, module, `register${toPascalCase(module.name)}`),
    };
  }

  /** A scope for variables or type parameters. */
  scope(parent: NameScope = this.topNames): NameScope {
    return new NameScope(JAVA_KEYWORDS, parent);
  }

  /** Whether a class of the package hides an imported one of this name. */
  hasClass(name: string): boolean {
    return this.topNames.has(name) && !RESERVED_CLASSES.includes(name);
  }

  /** Whether some class has a method that would hide an imported one of this name. */
  hasMethod(name: string): boolean {
    return this.allMethods.has(name);
  }

  /** Names that differ only in case would be one file on Windows and macOS. */
  private nameClass(owner: Class | HostModule, ballName: string): void {
    const plain = toPascalCase(ballName).slice(0, LONGEST_CLASS_NAME);
    const isReserved =
      isDeviceName(plain) || [...RESERVED_CLASSES, this.names.className].includes(plain);
    let name = isReserved ? `${plain}_` : plain;
    for (
      let suffix = 2;
      this.classFiles.has(name.toLowerCase()) || this.topNames.has(name);
      suffix++
    ) {
      name = `${plain}_${suffix}`;
    }
    this.classFiles.add(name.toLowerCase());
    this.classNames.set(owner, this.topNames.fresh(name));
  }

  private nameMember(member: Procedure | Stored): void {
    if (!("role" in member)) {
      this.variable(member);
      if (!member.isPublic || isConstantField(member)) return;
      this.accessor(member, "getter");
      if (!member.isFinal) this.accessor(member, "setter");
    } else if (!member.owner) {
      this.methodNames.set(
        member,
        this.methodIn(undefined, member, methodName(member.role, member.name)),
      );
    } else {
      this.methodNames.set(member, isToString(member) ? "toString" : this.instanceMethod(member));
    }
  }

  private instanceMethod(
    member: Pick<Procedure, "owner" | "name" | "role"> & { operator?: string },
  ): string {
    const { owner, name, role, operator } = member;
    if (
      name === "message" &&
      role === "getter" &&
      owner?.isThrowable &&
      this.hasTextMessage(owner)
    ) {
      return "getMessage";
    }
    return this.methodIn(
      owner,
      `${role}:${name}`,
      operator === "==" ? "isEqualTo" : methodName(role, name),
    );
  }

  /** Whether each `message` in an exception's lineage can stand in for Throwable's own. */
  private hasTextMessage(owner: Class): boolean {
    return this.program.classes
      .filter((each) => rootOf(each) === rootOf(owner))
      .flatMap((each) => [...each.fields, ...each.methods.filter(({ role }) => role === "getter")])
      .filter(({ name }) => name === "message")
      .every(
        (each) =>
          each.isPublic &&
          withoutNull(("role" in each ? each.result : each).type).kind === "string",
      );
  }

  /** A static method may have the name of an inherited one only where Java lets it hide that. */
  private nameStatics(owner: Class): void {
    const scope = new NameScope(reservedMethods(owner), this.membersOf(owner).methods);
    const inherited = lineageOf(owner).slice(1).flatMap(staticsOf);
    for (const each of publicFirst(staticsOf(owner))) {
      const fresh = () => scope.fresh(methodName(each.role, each.name));
      let name = fresh();
      while (
        inherited.some((other) => this.methodNames.get(other) === name && clash(each, other))
      ) {
        name = fresh();
      }
      this.methodNames.set(each, name);
      this.allMethods.add(name);
    }
  }

  private methodIn(owner: Class | HostModule | undefined, key: unknown, wanted: string): string {
    const name = this.membersOf(owner).methods.name(key, wanted);
    this.allMethods.add(name);
    return name;
  }

  private membersOf(owner: Class | HostModule | undefined): Members {
    const root = owner && "fields" in owner ? rootOf(owner) : undefined;
    const members = this.members.get(root ?? owner) ?? {
      variables: this.scope(),
      methods: new NameScope(reservedMethods(root)),
    };
    this.members.set(root ?? owner, members);
    return members;
  }
}

const reservedMethods = (owner: Class | undefined) =>
  new Set([
    ...JAVA_KEYWORDS,
    ...OBJECT_METHODS,
    ...(owner?.values ? ENUM_METHODS : []),
    ...(owner?.isThrowable ? THROWABLE_METHODS : []),
  ]);

const staticsOf = ({ statics, constructors }: Class): Procedure[] => [
  ...constructors.filter(({ name }) => name !== ""),
  ...statics,
];

/** Overloads of other lengths never meet, and one constructor may hide its like. */
function clash(own: Procedure, inherited: Procedure): boolean {
  const overlaps =
    leastArity(own) <= inherited.parameters.length &&
    leastArity(inherited) <= own.parameters.length;
  const shapeOf = ({ isPublic, owner, parameters, result }: Procedure) =>
    JSON.stringify(
      [isPublic, owner?.typeParameters, parameters.map(({ variable }) => variable.type)],
      (key, value: unknown) => (key === "class" ? (value as Class).name : value),
    ) + (result.type.kind === "dynamic" ? "any" : "own");
  return (
    overlaps && !(isCreator(own) && isCreator(inherited) && shapeOf(own) === shapeOf(inherited))
  );
}
