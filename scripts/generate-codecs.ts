// Writes proto/gen/codecs.ts: binary and JSON readers and writers for a Program and all inside it.
// Messages from other schemas, and those with a map, are left to the library.
import { writeFileSync } from "node:fs";
import { type DescField, type DescMessage, type DescOneof, ScalarType } from "@bufbuild/protobuf";
import { ProgramSchema } from "../proto/schema.ts";

const SCALARS: Partial<Record<ScalarType, { name: string; wireType: number; zero: string }>> = {
  [ScalarType.STRING]: { name: "string", wireType: 2, zero: '""' },
  [ScalarType.BYTES]: { name: "bytes", wireType: 2, zero: "new Uint8Array()" },
  [ScalarType.BOOL]: { name: "bool", wireType: 0, zero: "false" },
  [ScalarType.INT64]: { name: "int64", wireType: 0, zero: "0n" },
  [ScalarType.DOUBLE]: { name: "double", wireType: 1, zero: "0" },
};

const isOurs = ({ typeName }: DescMessage) => typeName.startsWith("ball.");
const isGenerated = (message: DescMessage) =>
  isOurs(message) && message.fields.every(({ fieldKind }) => fieldKind !== "map");

/** The code for one value of a field. In it, `r` reads, `w` writes and `json` is the JSON. */
interface ValueCode {
  readonly tag: number;
  readonly zero?: string;
  readonly read: string;
  readonly fromJson: string;
  write(value: string): string;
  toJson(value: string): string;
}

function valueCode({ number, scalar, enum: enumeration, message }: DescField): ValueCode {
  const primitive = scalar === undefined ? undefined : SCALARS[scalar];
  const tag = number * 8 + (primitive?.wireType ?? (enumeration ? 0 : 2));
  if (primitive) {
    const { name, zero } = primitive;
    const toJson = (value: string) =>
      ["string", "bool"].includes(name) ? value : `v.${name}Json(${value})`;
    return {
      tag,
      zero,
      read: `r.${name}()`,
      fromJson: `v.${name}From(json)`,
      write: (value) => `w.${name}(${tag}, ${value});`,
      toJson,
    };
  }
  if (enumeration) {
    const schema = `pb.${enumeration.name}Schema`;
    return {
      tag,
      zero: "0",
      read: "r.smallNumber()",
      fromJson: `v.enumFrom(json, ${schema})`,
      write: (value) => `w.smallNumber(${tag}, ${value});`,
      toJson: (value) => `v.enumJson(${value}, ${schema})`,
    };
  }
  if (!message) throw new Error(`no code for field ${number}`);
  const { name } = message;
  if (name === "Struct") {
    return {
      tag,
      read: "r.struct()",
      fromJson: "v.structFrom(json, depth + 1)",
      write: (value) => `w.struct(${tag}, ${value});`,
      toJson: (value) => value,
    };
  }
  if (!isGenerated(message)) {
    const schema = `${isOurs(message) ? "pb" : "wkt"}.${name}Schema`;
    return {
      tag,
      read: `r.delegate(${schema})`,
      fromJson: `fromJson(${schema}, json as JsonValue)`,
      write: (value) => `w.delegate(${tag}, ${value}, ${schema});`,
      toJson: (value) => `toJson(${schema}, ${value})`,
    };
  }
  return {
    tag,
    read: `read${name}(r, r.end())`,
    fromJson: `jsonTo${name}(json, depth + 1)`,
    write: (value) =>
      `{ const start = w.size; write${name}(w, ${value}); w.delimit(${tag}, start); }`,
    toJson: (value) => `jsonOf${name}(${value})`,
  };
}

function emptyMessage({ typeName, members }: DescMessage): string {
  const zeroOf = (member: DescField | DescOneof) =>
    member.kind === "oneof"
      ? "{ case: undefined }"
      : member.fieldKind === "list"
        ? "[]"
        : valueCode(member).zero;
  const zeros = members.flatMap((member) =>
    zeroOf(member) ? [`${member.localName}: ${zeroOf(member)}`] : [],
  );
  return `{ $typeName: "${typeName}", ${zeros.join(", ")} }`;
}

// A second value for a message field or a oneof would have to be merged or refused.
function store({ localName, oneof, fieldKind }: DescField, value: string): string {
  if (oneof) {
    return `if (m.${oneof.localName}.case) unusual(); m.${oneof.localName} = { case: "${localName}", value: ${value} };`;
  }
  if (fieldKind === "list") return `m.${localName}.push(${value});`;
  return `${fieldKind === "message" ? `if (m.${localName}) unusual(); ` : ""}m.${localName} = ${value};`;
}

/** The condition under which a field is written, and its value. */
function presence({ localName, oneof, fieldKind, scalar }: DescField): [string, string] {
  if (oneof) return [`m.${oneof.localName}.case === "${localName}"`, `m.${oneof.localName}.value`];
  return [
    `m.${localName}${fieldKind === "list" || scalar === ScalarType.BYTES ? ".length" : ""}`,
    `m.${localName}`,
  ];
}

function functionsOf(message: DescMessage): string {
  const { name } = message;
  const fields = message.fields.toSorted((a, b) => a.number - b.number);
  const lines = (
    indent: number,
    list: DescField[],
    line: (field: DescField, code: ValueCode, isList: boolean) => string,
  ) =>
    list
      .map(
        (field) => " ".repeat(indent) + line(field, valueCode(field), field.fieldKind === "list"),
      )
      .join("\n");
  return `
export function read${name}(r: Reader, end: number): pb.${name} {
  const m: pb.${name} = ${emptyMessage(message)};
  r.enter();
  while (r.position < end) {
    switch (r.byte()) {
${lines(6, fields, (field, { tag, read }) => `case ${tag}: ${store(field, read)} break;`)}
      default: unusual();
    }
  }
  r.leave(end);
  return m;
}

export function write${name}(w: Writer, m: pb.${name}): void {
${lines(2, fields.toReversed(), (field, code, isList) => {
  const [isSet, value] = presence(field);
  return isList
    ? `for (let at = ${value}.length - 1; at >= 0; at--) ${code.write(`${value}[at]!`)}`
    : `if (${isSet}) ${code.write(value)}`;
})}
}

export function jsonTo${name}(value: unknown, depth: number): pb.${name} {
  const m: pb.${name} = ${emptyMessage(message)};
  const object = v.objectFrom(value, depth);
  for (const key in object) {
    const item = object[key];
    switch (key) {
${lines(6, fields, (field, { fromJson }, isList) => `case "${field.jsonName}": ${isList ? "for (const json of v.listFrom(item)) {" : "{ const json = item;"} ${store(field, fromJson)} } break;`)}
      default: unusual();
    }
  }
  return m;
}

export function jsonOf${name}(m: pb.${name}): JsonObject {
  const json: JsonObject = {};
${lines(2, fields, (field, code, isList) => {
  const [isSet, value] = presence(field);
  return `if (${isSet}) json.${field.jsonName} = ${isList ? `${value}.map((item) => ${code.toJson("item")})` : code.toJson(value)};`;
})}
  return json;
}
`;
}

const messages = new Set<DescMessage>([ProgramSchema]);
for (const { fields } of messages) {
  for (const { message } of fields) if (message && isGenerated(message)) messages.add(message);
}

writeFileSync(
  process.argv[2] ?? "proto/gen/codecs.ts",
  `// @generated by scripts/generate-codecs.ts
import { fromJson, type JsonObject, type JsonValue, toJson } from "@bufbuild/protobuf";
import * as wkt from "@bufbuild/protobuf/wkt";
import * as v from "../codec/json-values.ts";
import type { Reader } from "../codec/reader.ts";
import { unusual } from "../codec/unusual.ts";
import type { Writer } from "../codec/writer.ts";
import * as pb from "./ball/v1/ball_pb.ts";
${[...messages].map(functionsOf).join("")}`,
);
