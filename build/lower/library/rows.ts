// Reading the tables of the built-in library. Each is parsed when it is first needed.
import { ERROR_KINDS } from "../operations.ts";
import { DEFINED_FUNCTIONS, ROUTED_FUNCTIONS } from "./base-functions.ts";
import { BUILT_IN_MEMBERS, BUILT_IN_STATICS } from "./members.ts";

export interface RowParameter {
  /** The first is its name in the expression. */
  readonly spellings: readonly string[];
  /** E, K or V, for a value that is stored in the receiver. */
  readonly type: string | undefined;
  readonly default: string | undefined;
}

export interface Row {
  /** Undefined for a getter. */
  readonly parameters: readonly RowParameter[] | undefined;
  readonly result: string | undefined;
  readonly source: string;
}

export interface Route {
  readonly receiver: readonly string[];
  readonly member: string;
  /** The spellings of each argument; undefined for a getter. */
  readonly arguments: readonly (readonly string[])[] | undefined;
}

const linesOf = (text: string) =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
const itemsOf = (list: string | undefined) =>
  list === undefined ? undefined : list.split(", ").filter(Boolean);

function parameterOf(text: string): RowParameter {
  const [, type, names = "", fallback] = /^(?:([EKV]) )?(\S+)(?: = (.*))?$/.exec(text) ?? [];
  return { spellings: names.split("|"), type, default: fallback };
}

const tables = new Map<string, Map<string, Row>>();

function rowsOf(text: string): ReadonlyMap<string, Row> {
  const known = tables.get(text);
  if (known) return known;
  const rows = new Map<string, Row>();
  for (const line of linesOf(text)) {
    const [, name = "", list, result, source = ""] =
      /^([^\s(:]+)(?:\((.*?)\))?(?:: (\S+))? => (.*)$/.exec(line) ?? [];
    rows.set(name, { parameters: itemsOf(list)?.map(parameterOf), result, source });
  }
  tables.set(text, rows);
  return rows;
}

export type ReceiverKind = keyof typeof BUILT_IN_MEMBERS;

export const memberRows = (kind: ReceiverKind): ReadonlyMap<string, Row> =>
  rowsOf(BUILT_IN_MEMBERS[kind]);

export const functionRows = (): ReadonlyMap<string, Row> => rowsOf(DEFINED_FUNCTIONS);

const ERROR_CONSTRUCTORS = Object.keys(ERROR_KINDS).map(
  (kind) => `\n${kind}(message = null) => error('${kind}', message)`,
);
const STATICS = BUILT_IN_STATICS + ERROR_CONSTRUCTORS.join("");

export const staticRows = (): ReadonlyMap<string, Row> => rowsOf(STATICS);

let routeTable: Map<string, Route> | undefined;

export function routes(): ReadonlyMap<string, Route> {
  routeTable ??= new Map(
    linesOf(ROUTED_FUNCTIONS).flatMap((line) => {
      const [, names = "", receiver = "", member = "", list] =
        /^(.*): (.*?)\.([^(]+)(?:\((.*)\))?$/.exec(line) ?? [];
      const route = {
        receiver: receiver.split("|"),
        member,
        arguments: itemsOf(list)?.map((each) => each.split("|")),
      };
      return names.split(" ").map((name) => [name, route] as const);
    }),
  );
  return routeTable;
}
