import assert from "node:assert/strict";
import { chmodSync } from "node:fs";
import { test } from "node:test";
import { csharpLibrary } from "../../../fixtures/csharp/library.ts";
import { graphOf } from "../../../fixtures/harness/graph.ts";
import { sandbox } from "../../../fixtures/harness/sandbox.ts";
import { def, moduleOf, programOf, type } from "../../../fixtures/language/notation.ts";
import { compileProgram } from "../../compile.ts";
import { linkGraph } from "../../link/link.ts";
import { OPERATIONS, RUNTIME_PARTS } from "../../lower/operations.ts";
import { runtimeSources } from "./files.ts";
import { inlineForm, runtimeCall } from "./operations.ts";

async function generated(file) {
  const { program } = linkGraph(graphOf({ sample: file }));
  const files = await compileProgram(program, "csharp", {
    namespace: "Sample",
    className: "SampleLib",
  });
  return Object.fromEntries(files.map(({ path, content }) => [path, content]));
}

const runtimeOf = async (...parts) =>
  (await runtimeSources("R", new Set(["core", ...parts]), false))
    .map(({ content }) => content)
    .join("");

/** The methods that a runtime's source declares. */
const methodsIn = (source) =>
  new Set(
    [...source.matchAll(/^ {4}\w+ static [^=\n]*?(\w+)(?:<T>)?\(/gm)].map(([, name]) => name),
  );

test("every operation is written inline, or is a method of its own part or the core", async () => {
  const missing = [];
  for (const [name, { part }] of Object.entries(OPERATIONS)) {
    const isInline = inlineForm(name, []) !== undefined || ["buffer", "isNull"].includes(name);
    const [, method] = /\.(\w+)/.exec(runtimeCall(name, []).text);
    if (!isInline && !methodsIn(await runtimeOf(part)).has(method)) missing.push(name);
  }
  assert.deepEqual(missing, []);
});

test("no part of the runtime calls another part", async () => {
  const all = methodsIn(await runtimeOf(...Object.keys(RUNTIME_PARTS)));
  for (const part of Object.keys(RUNTIME_PARTS)) {
    const source = await runtimeOf(part);
    const own = new Set(
      [...source.matchAll(/^ +(?:public|private|internal) .*?(\w+)(?:<T>)?\(/gm)].map(
        ([, name]) => name,
      ),
    );
    const called = [...source.matchAll(/(?:Ops\.|[^.\w])(\w+)\(/g)].map(([, name]) => name);
    assert.deepEqual(
      called.filter((name) => all.has(name) && !own.has(name)),
      [],
      part,
    );
  }
});

test("a pure library has no access to files, the console or the process", async () => {
  const files = await generated(moduleOf([def("int twice(int n)", "2 * n")]));
  assert.match(files["SampleLib.cs"], /public static long Twice\(long n\) => 2L \* n;/);
  assert.doesNotMatch(Object.values(files).join(""), /\b(File|Directory|Console|Environment)\./);
});

test("only recursive code checks the stack", async () => {
  const { "SampleLib.cs": code } = await generated(
    moduleOf([
      def("bool even(int n)", "n == 0 || odd(n - 1)"),
      def("bool odd(int n)", "n != 0 && even(n - 1)"),
      def("bool check(int n)", "even(n)"),
    ]),
  );
  assert.equal(code.match(/CheckStack/g).length, 1);
  assert.match(code, /Check\(long n\) => Even\(n\);/);
});

test("file names differ by more than case, and name no device", async () => {
  const files = await generated(moduleOf(["Url", "URL", "Con"].map((name) => type(name, {}))));
  assert.deepEqual(
    Object.keys(files).filter((path) => !path.includes("/")),
    ["SampleLib.cs", "Url.cs", "URL_.cs", "Con_.cs"],
  );
});

test("the same library gives the same files", async () => {
  assert.deepEqual(await generated(csharpLibrary()), await generated(csharpLibrary()));
});

test("a missing or old SDK gets one line that says what to install", async (t) => {
  const folder = sandbox(t, { "app.ball.json": programOf(def("main()", "print(1)")) });
  folder.env.PATH = folder.path("bin");
  const missing = await folder.tryBall("run", "app.ball.json", "--target", "csharp");
  assert.equal(missing.code, 1);
  assert.match(
    missing.stderr,
    /^error: dotnet was not found: install the \.NET SDK, version 8 or later\n$/,
  );

  if (process.platform === "win32") return;
  folder.write({ "bin/dotnet": '#!/bin/sh\necho "6.0.100 [/sdk]"\n' });
  chmodSync(folder.path("bin/dotnet"), 0o755);
  const old = await folder.tryBall("run", "app.ball.json", "--target", "csharp");
  assert.match(
    old.stderr,
    /^error: no recent \.NET SDK was found: install the \.NET SDK, version 8 or later\n$/,
  );
});
