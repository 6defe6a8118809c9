import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { filesIn } from "../../fixtures/harness/archives.ts";
import { AWKWARD_TEXT, libraryFiles, LICENSE, README } from "../../fixtures/harness/packages.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";

const DIRECT = ["--target", "js,python,pub"];

const distOf = (project) => readdirSync(project.path("ball.out/dist")).sort();
const unpacked = (project, name) => filesIn(project.readBytes(`ball.out/dist/${name}`));

test("packs for npm, PyPI and pub with no toolchain", async (t) => {
  const targets = { js: { name: "@acme/geometry" }, python: { name: "Acme.Geometry" }, pub: {} };
  const library = sandbox(t, libraryFiles({ version: "1.0.0-beta.1", targets }));
  library.env.PATH = "";
  const { stdout } = await library.ball("pack");
  const [npm, wheel, sdist, pub] = [
    "acme-geometry-1.0.0-beta.1.tgz",
    "acme_geometry-1.0.0b1-py3-none-any.whl",
    "acme_geometry-1.0.0b1.tar.gz",
    "geometry-1.0.0-beta.1.pub.tar.gz",
  ];
  assert.deepEqual(stdout.match(/(?<=^ball.out\/dist\/)\S+/gm), [npm, wheel, sdist, pub]);

  const module = library.readBytes("ball.out/js/module.ball.bin");
  assert.deepEqual(unpacked(library, npm)["package/module.ball.bin"], module);
  assert.deepEqual(unpacked(library, pub)["lib/module.ball.bin"], module);
  assert.deepEqual(unpacked(library, wheel)["geometry/module.ball.bin"], module);
  const sources = unpacked(library, sdist);
  assert.deepEqual(sources["acme_geometry-1.0.0b1/src/geometry/module.ball.bin"], module);

  const { "acme_geometry-1.0.0b1.dist-info/RECORD": record, ...files } = unpacked(library, wheel);
  const rows = Object.entries(files).map(
    ([path, bytes]) =>
      `${path},sha256=${createHash("sha256").update(bytes).digest("base64url")},${bytes.length}\n`,
  );
  assert.equal(String(record), `${rows.join("")}acme_geometry-1.0.0b1.dist-info/RECORD,,\n`);
  assert.equal(String(files["acme_geometry-1.0.0b1.dist-info/licenses/LICENSE"]), LICENSE);
  const metadata = `Metadata-Version: 2.4
Name: Acme.Geometry
Version: 1.0.0b1
Summary: ${AWKWARD_TEXT}
Project-URL: Repository, https://example.com/geometry?a=1&b=2
Author: The <Shapes> team
Author-email: Zoë O'Neil <zoe@example.com>
License-Expression: MIT
License-File: LICENSE
Classifier: Programming Language :: Python :: 3
Classifier: Typing :: Typed
Requires-Python: >=3.10
Description-Content-Type: text/markdown

${README}`;
  assert.equal(String(files["acme_geometry-1.0.0b1.dist-info/METADATA"]), metadata);
  assert.equal(String(sources["acme_geometry-1.0.0b1/PKG-INFO"]), metadata);
});

test("gives the same bytes on every run, and ships no stray file", async (t) => {
  const one = sandbox(t, libraryFiles());
  const other = sandbox(t, { ...libraryFiles(), "ball.out/js/secret.js": "mine" });
  other.env.TZ = "Asia/Tokyo";
  await Promise.all([one.ball("pack", ...DIRECT), other.ball("pack", ...DIRECT)]);
  const contents = (project) =>
    distOf(project).map((name) => project.readBytes(`ball.out/dist/${name}`));
  assert.deepEqual(contents(other), contents(one));
});

test("replaces a target's earlier files in dist, and keeps all others", async (t) => {
  const library = sandbox(t, { ...libraryFiles(), "ball.out/dist/notes.txt": "mine" });
  await library.ball("pack", "--target", "js,pub");
  library.write(libraryFiles({ version: "1.1.0" }));
  await library.ball("pack", "--target", "js");
  assert.deepEqual(distOf(library), [
    "geometry-1.0.0.pub.tar.gz",
    "geometry-1.1.0.tgz",
    "notes.txt",
  ]);
});

test("a missing toolchain gets one line, and the other targets are still packed", async (t) => {
  const library = sandbox(t, libraryFiles({ targets: { java: { dependencies: { "a:b": "1" } } } }));
  library.env.PATH = "";
  const failure = async (target) => (await library.tryBall("pack", "--target", target)).stderr;
  assert.match(await failure("java"), /^error: mvn was not found: install Maven.*\n$/);
  library.write(libraryFiles());
  assert.match(await failure("java"), /^error: javac was not found: install a JDK.*\n$/);
  assert.match(
    await failure("csharp,js"),
    /^error: dotnet was not found: install the .NET SDK.*\n$/,
  );
  assert.deepEqual(distOf(library), ["geometry-1.0.0.tgz"]);
});
