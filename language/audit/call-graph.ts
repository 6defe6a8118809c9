// Which code can run which. Methods are virtual, so a used name keeps that member in every class.
import { getOrCompute } from "../../support/maps.ts";
import type { Bindings } from "../binder/bind.ts";
import { declarationsImplied, declarationsRun } from "../binder/hierarchy.ts";
import type { Callable, Meaning, TypeDeclaration } from "../binder/model.ts";
import { entryMeaning } from "../binder/structure.ts";
import { isPublic } from "../binder/top-level.ts";
import { isVariable } from "../metadata.ts";
import type { Code } from "./effects.ts";

/** A string stands for every member of that name. */
type Node = Code | string;

/** Members that printing, operators, loops and base functions call on any object they are given. */
const CALLED_IMPLICITLY = new Set(
  `toString toJson call hashCode noSuchMethod iterator moveNext current then length isEmpty
  isNotEmpty first last single reversed keys values entries key value runes sign isNaN isFinite
  isInfinite isEven isOdd add addAll clear contains indexOf lastIndexOf insert remove removeAt
  removeLast sublist sort join toList toSet map where expand forEach any every reduce fold take skip
  firstWhere containsKey containsValue putIfAbsent union intersection difference compareTo clamp abs
  round floor ceil truncate roundToDouble floorToDouble ceilToDouble truncateToDouble gcd toInt
  toDouble toStringAsFixed toStringAsExponential toStringAsPrecision split substring startsWith
  endsWith trim trimLeft trimRight toUpperCase toLowerCase replaceAll replaceFirst padLeft padRight
  codeUnitAt`.split(/\s+/),
);

const isCalledImplicitly = ({ name, kind }: Callable) =>
  kind !== "constructor" && (CALLED_IMPLICITLY.has(name) || /^__op_|^[^\w$]|^unary-/.test(name));

const membersOf = ({ members, statics }: TypeDeclaration) => [
  ...members.values(),
  ...statics.values(),
];

export class CallGraph {
  private readonly edges = new Map<Node, Set<Node>>();
  private readonly types: TypeDeclaration[];
  private reversed: Map<Node, Node[]> | undefined;

  constructor(private readonly bindings: Bindings) {
    this.types = bindings.units.flatMap((unit) => unit.types);
    for (const type of this.types) {
      this.connect(type, [
        ...declarationsImplied(type),
        ...membersOf(type).filter(isCalledImplicitly),
      ]);
      for (const member of membersOf(type)) {
        this.connect(member, declarationsImplied(member));
        this.connect(member.name, [member]);
      }
    }
  }

  addUse(code: Code, meaning: Meaning): void {
    const { kind } = meaning;
    const isByName = kind === "dynamic" || kind === "member" || kind === "message";
    this.connect(code, isByName ? [meaning.name] : declarationsRun(meaning));
  }

  /** Finds a shortest way to any code from where the root starts. There is none to dead code. */
  pathFinder(): (code: Code) => Code[] | undefined {
    const callers = new Map<Node, Node | undefined>();
    for (const starts of this.startingPoints()) {
      const pending: Node[] = starts.filter((start) => !callers.has(start));
      for (const start of pending) callers.set(start, undefined);
      for (const node of pending) {
        for (const next of this.edges.get(node) ?? []) {
          if (callers.has(next)) continue;
          callers.set(next, node);
          pending.push(next);
        }
      }
    }
    return (code) => {
      if (!callers.has(code)) return undefined;
      const path: Code[] = [];
      for (let node: Node | undefined = code; node !== undefined; node = callers.get(node)) {
        if (typeof node !== "string") path.push(node);
      }
      return path.reverse();
    };
  }

  /** The given code, and all code that can lead to it. */
  callersOf(targets: readonly Code[]): ReadonlySet<Node> {
    const reversed = (this.reversed ??= reverse(this.edges));
    const found = new Set<Node>(targets);
    for (const node of found) for (const caller of reversed.get(node) ?? []) found.add(caller);
    return found;
  }

  /** The entry point or a library's public API; then what runs although nothing names it. */
  private startingPoints(): Code[][] {
    const { root, units, entry } = this.bindings;
    const meaning = entryMeaning(this.bindings);
    const api = root.family.units
      .flatMap(({ names }) => [...names.values()].filter(isPublic))
      .flatMap((each): Code[] => (each.kind === "alias" ? [] : [each]));
    const apiTypes = new Set(api);
    // A library's user can call any public member of any object that it hands out.
    const members = this.types.flatMap(membersOf);
    const offered = members.filter(
      ({ name, needsSelf, owner }) =>
        !name.startsWith("_") && (needsSelf || (owner && apiTypes.has(owner))),
    );
    const initializers = units.flatMap(({ functions }) =>
      functions.flatMap(({ definition, declaration }) =>
        isVariable(definition) ? [declaration] : [],
      ),
    );
    const first = entry ? [meaning ? declarationsRun(meaning) : []] : [api, offered];
    return [...first, initializers, members.filter(isCalledImplicitly)];
  }

  private connect(from: Node, targets: readonly Node[]): void {
    if (targets.length === 0) return;
    const known = this.edges.get(from) ?? new Set();
    for (const target of targets) known.add(target);
    this.edges.set(from, known);
  }
}

export function reverse<T>(edges: ReadonlyMap<T, Iterable<T>>): Map<T, T[]> {
  const reversed = new Map<T, T[]>();
  for (const [from, targets] of edges) {
    for (const target of targets) getOrCompute(reversed, target, () => []).push(from);
  }
  return reversed;
}
