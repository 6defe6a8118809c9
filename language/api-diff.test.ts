import assert from "node:assert/strict";
import { test } from "node:test";
import { classDef, fn, int, moduleFile, std } from "../fixtures/harness/ball-json.ts";
import { decodeJson } from "../proto/json.ts";
import {
  assertBumpEnough,
  bumpAfter,
  diffModules,
  formatApiChange,
  isBumpEnough,
} from "./api-diff.ts";

const f = (params = [], metadata = {}, name = "f") => fn(name, params, int(0), metadata);
const lib = (functions, rest) => decodeJson(moduleFile("lib", functions, rest));
const shape = (fields, ...members) => lib(members, { typeDefs: [classDef("lib:Shape", fields)] });
const colors = (...names) =>
  lib([], {
    enums: [{ name: "lib:Color", value: names.map((name, number) => ({ name, number })) }],
  });

const CASES = {
  "nothing changes": ["none", lib([f()]), lib([f()])],
  "a body changes": ["patch", lib([f()]), lib([fn("f", [], int(1))])],
  "a private name goes": [
    "patch",
    lib([f([], {}, "_g"), f([], { visibility: "private" })]),
    lib([]),
  ],
  "a type is spelled differently": [
    "patch",
    lib([f(["Map<int,lib:A> m"])]),
    lib([f(["Map<int, A> m"])]),
  ],
  "a function comes": ["minor", lib([]), lib([f()])],
  "an optional parameter comes": [
    "minor",
    lib([f(["a"])]),
    lib([f(["a", { name: "b", is_named: true }])]),
  ],
  "a capability comes": ["minor", lib([f()]), lib([fn("f", [], std("file_read"))])],
  "an enum value comes last": ["minor", colors("red"), colors("red", "blue")],
  "a function goes": ["major", lib([f()]), lib([])],
  "a required parameter comes": ["major", lib([f(["a"])]), lib([f(["a", "b"])])],
  "a parameter's type changes": ["major", lib([f(["int a"])]), lib([f(["String a"])])],
  "a result's type changes": [
    "major",
    lib([f([], { returns: "int" })]),
    lib([f([], { returns: "double" })]),
  ],
  "enum values swap": ["major", colors("red", "blue"), colors("blue", "red")],
  "a field becomes final": [
    "major",
    shape(["int x"]),
    shape([{ name: "x", type: "int", is_final: true }]),
  ],
  "a method goes": ["major", shape([], f([], { kind: "method" }, "lib:Shape.area")), shape([])],
  "an abstract method comes": [
    "major",
    shape([]),
    shape([], f([], { kind: "method", is_abstract: true }, "lib:Shape.area")),
  ],
};

for (const [title, [bump, before, after]] of Object.entries(CASES)) {
  test(`${bump} when ${title}`, () => assert.equal(diffModules(before, after).bump, bump));
}

test("a member that moves to a parent is still there", () => {
  const area = (owner) => f([], { kind: "method" }, `lib:${owner}.area`);
  const typeDefs = [classDef("lib:Base"), classDef("lib:Shape", [], { superclass: "Base" })];
  assert.deepEqual(
    diffModules(shape([], area("Shape")), lib([area("Base")], { typeDefs })).changes.map(
      formatApiChange,
    ),
    ["added class Base", "changed class Shape to class Shape (is Base)"],
  );
});

test("a break needs a version that the caret does not reach", () => {
  const diff = diffModules(lib([f(["int a"], { returns: "int" })]), lib([]));
  for (const [from, tooSmall, enough] of [
    ["1.2.3", "1.9.0", "2.0.0"],
    ["0.2.3", "0.2.9", "0.3.0"],
  ]) {
    assert.deepEqual(
      [isBumpEnough(diff, from, tooSmall), isBumpEnough(diff, from, enough)],
      [false, true],
    );
    assert.equal(bumpAfter(from, diff.bump).next, enough);
  }
  assert.ok(
    isBumpEnough(diff, "0.0.3", "0.0.4") && isBumpEnough(diff, "2.0.0-beta.1", "2.0.0-beta.2"),
  );
  assert.throws(() => assertBumpEnough(diff, "1.2.3", "1.3.0-rc.1", "--force"), {
    message:
      "1.3.0-rc.1 breaks the public API of 1.2.3, which needs a major bump:\n  removed function f(int a) → int",
    hint: "set the version to 2.0.0, or pass --force to publish it as it is",
  });
});
