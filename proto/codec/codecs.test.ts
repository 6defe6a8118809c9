// The generated codecs must agree with the library on everything that they accept.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fromBinary, fromJson, toBinary, toJson } from "@bufbuild/protobuf";
import fc from "fast-check";
import {
  double,
  fn,
  int,
  list,
  moduleFile,
  programFile,
  registryImport,
  str,
} from "../../fixtures/harness/ball-json.ts";
import { conformancePrograms, needsTestData } from "../../fixtures/harness/needs.ts";
import { REPOSITORY, sandbox } from "../../fixtures/harness/sandbox.ts";
import { jsonOfProgram, jsonToProgram, readProgram, writeProgram } from "../gen/codecs.ts";
import { decodeJson, encodeJson } from "../json.ts";
import { ProgramSchema } from "../schema.ts";
import { Reader } from "./reader.ts";
import { ifUsual } from "./unusual.ts";
import { Writer } from "./writer.ts";

const OPTIONS = { recursionLimit: 1000, readUnknownFields: false };
const quickRead = (bytes) => ifUsual(() => readProgram(new Reader(bytes), bytes.length));

/** Tells whether both quick readers accepted the program. */
function assertAgreement({ "@type": _type, ...json }) {
  const program = fromJson(ProgramSchema, json, OPTIONS);
  const bytes = toBinary(ProgramSchema, program);
  const writer = new Writer();
  writeProgram(writer, program);
  assert.deepEqual(writer.finish(), bytes);
  assert.equal(
    JSON.stringify(jsonOfProgram(program)),
    JSON.stringify(toJson(ProgramSchema, program)),
  );
  const read = [ifUsual(() => jsonToProgram(json, 0)), quickRead(bytes)];
  for (const each of read) if (each) assert.deepEqual(each, program);
  return read.every(Boolean);
}

const sample = (text, integer, number, metadata) =>
  programFile([
    moduleFile(
      text,
      [
        {
          ...fn(
            text,
            [],
            list(str(text), int(integer), double(number), {
              literal: { bytesValue: Buffer.from(text).toString("base64") },
            }),
          ),
          metadata,
        },
      ],
      {
        moduleImports: [
          registryImport("a", "pub", text),
          { name: "b", http: { url: text, headers: { a: text } } },
        ],
        typeDefs: [{ name: text, descriptor: { name: text } }],
      },
    ),
  ]);

test("they agree on the conformance programs, and accept nearly all", needsTestData(), () => {
  const programs = conformancePrograms().map(({ path }) => JSON.parse(readFileSync(path, "utf8")));
  assert.ok(programs.filter(assertAgreement).length > 0.9 * programs.length);
});

test("they agree on arbitrary values and metadata", () => {
  const text = fc.string({ unit: "binary", maxLength: 200, size: "max" });
  const number = fc
    .double()
    .filter((value) => !Object.is(value, -0))
    .map((value) => (Number.isFinite(value) ? value : String(value)));
  const metadata = fc
    .dictionary(fc.string(), fc.jsonValue())
    .map((value) => JSON.parse(JSON.stringify(value)));
  const values = fc.tuple(
    text,
    fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
    number,
    metadata,
  );
  fc.assert(
    fc.property(values, (parts) => void assertAgreement(sample(...parts))),
    { seed: 1, numRuns: 500 },
  );
});

test("whatever damaged bytes the quick reader accepts, the library reads alike", () => {
  const whole = toBinary(
    ProgramSchema,
    decodeJson(sample("héllo", 300, 0.5, { a: [1, "b", null, { c: true }] })),
  );
  let accepted = 0;
  const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(edits, (changes) => {
    const bytes = changes.reduce((all, [at, byte]) => all.with(at, byte), whole);
    const program = quickRead(bytes);
    if (!program) return;
    accepted++;
    assert.deepEqual(program, fromBinary(ProgramSchema, bytes, OPTIONS));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  assert.ok(accepted > 200);
});

test("negative zero keeps its sign through JSON", () => {
  const module = decodeJson(moduleFile("m", [fn("f", [], double(-0))]));
  assert.deepEqual(decodeJson(JSON.parse(encodeJson(module))), module);
});

test("the generated codecs match the schema", (t) => {
  const out = sandbox(t);
  execFileSync(
    process.execPath,
    ["--import", "tsx", "scripts/generate-codecs.ts", out.path("codecs.ts")],
    { cwd: REPOSITORY },
  );
  assert.equal(
    out.read("codecs.ts"),
    readFileSync(join(REPOSITORY, "proto/gen/codecs.ts"), "utf8"),
  );
});
