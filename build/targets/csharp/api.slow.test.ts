import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { csharpLibrary, shadowingLibrary } from "../../../fixtures/csharp/library.ts";
import { graphOf } from "../../../fixtures/harness/graph.ts";
import { REPOSITORY, sandbox } from "../../../fixtures/harness/sandbox.ts";
import { needsDotnet } from "../../../fixtures/harness/toolchains.ts";
import { LANGUAGE_CASES } from "../../../fixtures/language/cases/index.ts";
import { compileProgram } from "../../compile.ts";
import { linkGraph } from "../../link/link.ts";
import { lowerProgram } from "../../lower/lower.ts";
import { RUNTIME_PARTS } from "../../lower/operations.ts";
import { capture } from "../toolchain.ts";
import { programSources, runtimeSources } from "./files.ts";
import { compileAssembly } from "./sdk.ts";

const CHECKS = {
  classes: "classes, properties and operators are C#'s own, and an abstract class can be extended",
  enums: "enums are C#'s own, or classes when they have members",
  collections: "lists, maps and sets are typed, and shared with the caller",
  untyped: "numbers and collections cross where no type is declared",
  generics: "classes and functions keep their type parameters",
  optionals: "parameters are optional and named",
  callbacks: "functions are delegates, in both directions",
  exceptions: "whatever is thrown arrives as an exception, a full stack included",
  names: "reserved and colliding names are escaped",
  hosts: "a custom base module is an interface to register",
  sideBySide: "two libraries share values and no state",
};

const strictly = (name) => ["-warnaserror", "-warn:9999", "-nullable:enable", `-doc:${name}.xml`];

const under = (folder, files) =>
  files.map(({ path, content }) => ({ path: `${folder}/${path}`, content }));

const workspaceOf = ({ root, env }) => ({ folder: root, cwd: root, variables: env });

async function library(file, namespace, className) {
  const { program } = linkGraph(graphOf({ geometry: file }));
  return under(namespace, await compileProgram(program, "csharp", { namespace, className }));
}

test("a C# application calls libraries", needsDotnet(), async (t) => {
  const folder = sandbox(t);
  const workspace = workspaceOf(folder);
  const sources = [
    ...(await library(csharpLibrary(), "Geometry", "GeometryLib")),
    ...(await library(csharpLibrary(), "Acme.Twin", "TwinLib")),
    ...(await library(shadowingLibrary(), "Shadows", "ShadowsLib")),
  ];
  await compileAssembly(
    "libraries",
    sources,
    ["-target:library", ...strictly("libraries")],
    workspace,
  );
  const caller = {
    path: "Caller.cs",
    content: readFileSync(join(REPOSITORY, "fixtures/csharp/Caller.cs")),
  };
  const command = await compileAssembly(
    "app",
    [caller],
    ["-reference:libraries.dll", ...strictly("app")],
    workspace,
  );
  const lines = (await capture(command, workspace)).stdout.split(/\r?\n/);

  for (const [check, title] of Object.entries(CHECKS)) {
    await t.test(title, () =>
      assert.equal(
        lines.find((line) => line.startsWith(`${check}:`)),
        `${check}: ok`,
      ),
    );
  }
  await t.test("a description stays text", () => {
    assert.match(
      folder.read("libraries.xml"),
      /Is &lt;b&gt;not&lt;\/b&gt; &amp; never &lt;\/summary&gt; \*\/ \\u000a\s+#error no\s+second/,
    );
  });
});

test(
  "the language suite and the whole runtime compile with no warning",
  needsDotnet(),
  async (t) => {
    const sources = LANGUAGE_CASES.flatMap(({ graph }, index) => {
      const names = { namespace: `Case${index}`, className: "CaseLib" };
      return under(
        names.namespace,
        programSources(lowerProgram(linkGraph(graph()).program), names, "All").files,
      );
    });
    sources.push(...(await runtimeSources("All", new Set(Object.keys(RUNTIME_PARTS)), true)));
    await compileAssembly(
      "all",
      sources,
      ["-target:library", ...strictly("all")],
      workspaceOf(sandbox(t)),
    );
  },
);
