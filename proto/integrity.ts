import { hash } from "node:crypto";
import {
  clone,
  createFileRegistry,
  type DescMessage,
  fromJson,
  toBinary,
} from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import { encodeModule } from "./binary.ts";
import { normalizeJson } from "./json.ts";
import { file_ball_v1_ball, type Module } from "./schema.ts";

export const integrityOfBytes = (bytes: Uint8Array): string => `sha256:${hash("sha256", bytes)}`;

/** The hash that we write: the same for a module's JSON and binary file. */
export const moduleIntegrity = (module: Module): string => integrityOfBytes(encodeModule(module));

/**
 * The encoding that the Dart tools hash for a JSON file, which keeps the defaults that the file
 * spells out. Reading the schema as proto2 gives every field presence, and so the same bytes.
 */
export function encodeWithSpelledDefaults(json: unknown): Uint8Array {
  const { schema, body } = normalizeJson(json);
  const proto2 = asProto2(schema.typeName);
  // The plain read has already checked the depth.
  return toBinary(proto2, fromJson(proto2, body, { recursionLimit: Infinity }));
}

function asProto2(typeName: string): DescMessage {
  const descriptor = clone(FileDescriptorProtoSchema, file_ball_v1_ball.proto);
  descriptor.syntax = "proto2";
  descriptor.dependency = file_ball_v1_ball.dependencies.map((file) => file.proto.name);
  const registry = createFileRegistry(descriptor, (name) =>
    file_ball_v1_ball.dependencies.find((file) => file.proto.name === name),
  );
  return registry.getMessage(typeName) as DescMessage;
}
