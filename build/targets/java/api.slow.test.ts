import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { graphOf } from "../../../fixtures/harness/graph.ts";
import { assertSuccess, REPOSITORY, sandbox } from "../../../fixtures/harness/sandbox.ts";
import { needsJdk } from "../../../fixtures/harness/toolchains.ts";
import { javaLibrary } from "../../../fixtures/java/library.ts";
import { compileProgram } from "../../compile.ts";
import { linkGraph } from "../../link/link.ts";
import { RUNTIME_PARTS } from "../../lower/operations.ts";
import { loadRuntime } from "./runtime-files.ts";

const CHECKS = {
  classes: "classes, accessors, operators and enums are Java's own",
  collections: "lists, maps, sets and nullable values cross as they are",
  generics: "type parameters are kept",
  optionals: "optional and named parameters become overloads",
  callbacks: "functions are functional interfaces, in both directions",
  exceptions: "whatever is thrown arrives as an exception",
  names: "reserved and colliding names are escaped",
  hosts: "a custom base module is an interface to register",
  sideBySide: "two libraries share values and no state",
};

const STRICT_JAVAC = ["-J-XX:TieredStopAtLevel=1", "-Xlint:all", "-Werror", "-d", "classes"];

const byPath = (files) => Object.fromEntries(files.map(({ path, content }) => [path, content]));

test("a Java application calls a library", needsJdk(), async (t) => {
  const { program } = linkGraph(graphOf({ geometry: javaLibrary() }));
  const files = byPath(
    await compileProgram(program, "java", { namespace: "geometry", className: "GeometryLib" }),
  );
  const twin = byPath(
    await compileProgram(program, "java", { namespace: "com.acme.twin", className: "TwinLib" }),
  );
  const caller = { "Caller.java": readFileSync(join(REPOSITORY, "fixtures/java/Caller.java")) };
  const sources = { ...files, ...twin, ...caller };
  const folder = sandbox(t, sources);
  assertSuccess(
    await folder.run("javac", [...STRICT_JAVAC, "-encoding", "US-ASCII", ...Object.keys(sources)]),
  );

  for (const [check, title] of Object.entries(CHECKS)) {
    await t.test(title, async () => {
      assertSuccess(await folder.run("java", ["-classpath", "classes", "Caller", check]));
    });
  }

  await t.test("javadoc shows descriptions as text", async () => {
    const options = ["-quiet", "-Xdoclint:all,-missing", "-Werror", "-d", "docs"];
    assertSuccess(await folder.run("javadoc", [...options, ...Object.keys(files)]));
    assert.match(
      folder.read("docs/geometry/GeometryLib.html"),
      /<p>Is &lt;b&gt;not&lt;\/b&gt; a root/,
    );
    assert.doesNotMatch(folder.read("docs/geometry/Rectangle.html"), /Deprecated\./);
  });
});

test("each part of the runtime compiles with the core alone", needsJdk(), async (t) => {
  const runtimes = await Promise.all(
    Object.keys(RUNTIME_PARTS).map((part) =>
      loadRuntime([{ parts: new Set(["core", part]), entry: part === "core" }], `only.${part}`),
    ),
  );
  const sources = byPath(runtimes.flatMap(({ files }) => files));
  assertSuccess(await sandbox(t, sources).run("javac", [...STRICT_JAVAC, ...Object.keys(sources)]));
});
