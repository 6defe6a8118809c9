import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fn, moduleFile, op, programFile, str } from "../fixtures/harness/ball-json.ts";
import { needsTestData, TEST_DATA } from "../fixtures/harness/needs.ts";
import { REPOSITORY, sandbox } from "../fixtures/harness/sandbox.ts";
import { parseBallFile, referenceIntegrity } from "../language/read-file.ts";
import { encodeBinary, encodeModule } from "./binary.ts";
import { moduleIntegrity } from "./integrity.ts";
import { decodeJson, encodeJson } from "./json.ts";
import { StackTooSmallError } from "./stack.ts";

const greeter = moduleFile("greeter", [fn("hello", [], str("héllo €"))]);
const parse = (content) => parseBallFile(Buffer.from(content), "sample");

test("both hash vectors", needsTestData(), () => {
  const bytes = readFileSync(join(TEST_DATA, "conformance/std.ball.json"));
  assert.equal(
    moduleIntegrity(parse(bytes)),
    "sha256:c9a28d7026080ebdac399991d09065a25e248cc76b5dcd0fafcd06ab52f42290",
  );
  assert.equal(
    referenceIntegrity(bytes, "std"),
    "sha256:832874b704b85dbf04a92474c49e60e7339a5362b1063b7c47a236794858bb72",
  );
});

test("every form of one module reads alike", () => {
  const module = decodeJson(greeter);
  const text = encodeJson(module);
  const forms = [
    text,
    JSON.stringify({ ...greeter, "@type": undefined }),
    `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\uFEFF${text}`, "utf16le"),
    Buffer.from(text.replace("€", "\x80"), "latin1"),
    encodeBinary(module),
    encodeModule(module),
  ];
  for (const form of forms) assert.deepEqual(parse(form), module);
});

test("a program is told from a module with or without its type", () => {
  const program = decodeJson(programFile([greeter]));
  assert.deepEqual(
    parse(JSON.stringify({ ...programFile([greeter]), "@type": undefined })),
    program,
  );
  assert.deepEqual(parse(encodeBinary(program)), program);
});

test("a binary module whose first bytes look like JSON is still binary", () => {
  const module = decodeJson(moduleFile("m".repeat("{".charCodeAt(0))));
  assert.deepEqual(parse(encodeModule(module)), module);
});

test("older imports and types are read as the current fields", () => {
  const module = decodeJson({ name: "old", imports: ["std"], types: [{ name: "Point" }] });
  assert.equal(module.moduleImports[0].name, "std");
  assert.deepEqual(
    [module.typeDefs[0].name, module.typeDefs[0].descriptor.name],
    ["Point", "Point"],
  );
});

test("integer-like metadata keys hash the same through JSON and binary", () => {
  const module = parse('{"name":"m","metadata":{"b":1,"10":2,"2":3}}');
  assert.equal(moduleIntegrity(parse(encodeBinary(module))), moduleIntegrity(module));
  assert.equal(moduleIntegrity(parse(encodeJson(module))), moduleIntegrity(module));
});

test("a broken file is named, with the place or the key", () => {
  assert.throws(() => parse('{\n "name": "m",\n}'), {
    location: { file: "sample", line: 3, column: 1 },
  });
  assert.throws(() => parse('{"nmae":"m"}'), /sample is not a valid Ball file.*"nmae" is unknown/);
  assert.throws(() => parse(encodeBinary(decodeJson(greeter)).subarray(0, 50)), /whole binary/);
});

test("a deep expression asks for a larger stack instead of overflowing", () => {
  let body = str("a");
  for (let level = 0; level < 200; level++) body = op("concat", body, str("b"));
  assert.throws(() => decodeJson(moduleFile("m", [fn("f", [], body)])), StackTooSmallError);
});

test("the generated bindings match the schema", (t) => {
  const out = sandbox(t);
  const { status } = spawnSync("npx", ["buf", "generate", "--output", out.root], {
    cwd: REPOSITORY,
  });
  assert.equal(status, 0);
  const generated = "proto/gen/ball/v1/ball_pb.ts";
  assert.equal(out.read(generated), readFileSync(join(REPOSITORY, generated), "utf8"));
});
