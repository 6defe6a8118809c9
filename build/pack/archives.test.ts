import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { filesIn } from "../../fixtures/harness/archives.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import { tarballOf, zipOf } from "./archives.ts";

const FILES = [
  { path: "empty", content: "" },
  { path: "one/block", content: "x".repeat(512) },
  { path: `${"long".repeat(40)}/${"name".repeat(40)}é.txt`, content: "é" },
];

test("an archive holds its files, whatever their names and sizes", () => {
  const expected = Object.fromEntries(FILES.map((file) => [file.path, Buffer.from(file.content)]));
  assert.deepEqual(filesIn(tarballOf(FILES)), expected);
  assert.deepEqual(filesIn(zipOf(FILES)), expected);
});

test("the system's tar reads a tarball as plain files of mode 644", needs("tar"), async (t) => {
  const folder = sandbox(t, { "a.tgz": tarballOf(FILES) });
  const { stdout } = assertSuccess(await folder.run("tar", ["-tvzf", "a.tgz"]));
  assert.equal(stdout.match(/^-rw-r--r-- /gm).length, FILES.length);
  assert.ok(stdout.includes(FILES[2].path));
});

test("the bytes depend on neither the clock nor the time zone", (t) => {
  const digest = () =>
    createHash("sha256").update(tarballOf(FILES)).update(zipOf(FILES)).digest("hex");
  const before = digest();
  t.mock.timers.enable({ apis: ["Date"], now: Date.UTC(2040, 5, 5) });
  process.env.TZ = "Pacific/Auckland";
  assert.equal(digest(), before);
});

test("a zip has no data descriptors, which PyPI refuses", () => {
  const flags = Buffer.from(zipOf(FILES)).readUInt16LE(6);
  assert.equal(flags & 0b1000, 0);
});
