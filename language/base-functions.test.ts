import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { needsTestData, TEST_DATA } from "../fixtures/harness/needs.ts";
import { baseFunction, baseFunctions } from "./base-functions.ts";

test("the table agrees with Ball's list of base functions", needsTestData(), () => {
  const rows = JSON.parse(readFileSync(join(TEST_DATA, "base-functions.json"), "utf8"));
  assert.deepEqual(new Set(baseFunctions().keys()), new Set(rows.map((row) => row.name)));
  for (const { name, fields, capability } of rows) {
    const entry = baseFunction(name);
    const modules = rows.filter((row) => row.name === name).map((row) => row.module);
    assert.ok(modules.includes(entry.module), name);
    assert.deepEqual([entry.capability, entry.fields.toSorted()], [capability, fields.toSorted()]);
  }
});

test("a name listed under two modules has one home", () => {
  assert.equal(baseFunction("file_read").module, "std_fs");
  assert.equal(baseFunction("set_create").module, "std");
  assert.equal(baseFunction("constructor"), undefined);
});
