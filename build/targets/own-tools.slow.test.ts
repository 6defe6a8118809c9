// Each folder of ball.out is built by its ecosystem's own tool, and read back from the artifact.
import assert from "node:assert/strict";
import { test } from "node:test";
import { filesIn } from "../../fixtures/harness/archives.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { AWKWARD_TEXT, libraryFiles, LICENSE, README } from "../../fixtures/harness/packages.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import {
  dotnet,
  mvn,
  needsDotnet,
  needsMaven,
  needsPython,
  npm,
  pythonBuild,
  useLocalDotnet,
} from "../../fixtures/harness/toolchains.ts";
import { parseXml, textAt } from "../../registry-adapters/xml.ts";

const MANIFEST = { version: "1.0.0-beta.1" };

/** Gives a target's folder, in a project whose .gitignore would hide the module from a packer. */
async function built(
  t,
  target,
  settings,
  files = libraryFiles({ ...MANIFEST, targets: { [target]: settings } }),
) {
  const project = sandbox(t, { ...files, ".gitignore": "ball.out\n*.bin\n" });
  await project.ball("build", "--target", target);
  return project.folder(`ball.out/${target}`);
}

/** A project with a reserved word for a name, and no version, licence, README or description. */
const bare = (t, target) =>
  built(
    t,
    target,
    {},
    {
      "ball.yaml": "name: class\n",
      "src/geometry.ball.json": libraryFiles()["src/geometry.ball.json"],
    },
  );

test("npm pack", needs("npm"), async (t) => {
  const folder = await built(t, "js", { name: "@acme/geometry", dependencies: { ms: "^2.1.0" } });
  await npm(folder, "pack");
  const files = filesIn(folder.readBytes("acme-geometry-1.0.0-beta.1.tgz"));
  const { description, license, dependencies } = JSON.parse(files["package/package.json"]);
  assert.deepEqual([description, license, dependencies], [AWKWARD_TEXT, "MIT", { ms: "^2.1.0" }]);
  assert.equal(String(files["package/LICENSE"]), LICENSE);

  await folder.ball("pack");
  assert.deepEqual(filesIn(folder.readBytes("../dist/acme-geometry-1.0.0-beta.1.tgz")), files);
  assert.match((await npm(await bare(t, "js"), "pack")).stdout, /class-0\.0\.0\.tgz/);
});

const pythonTools = { ...needsPython("build", "hatchling"), ...needs("twine") };

test("python -m build", pythonTools, async (t) => {
  const folder = await built(t, "python", {
    name: "acme-geometry",
    dependencies: { six: ">=1.16" },
  });
  await pythonBuild(folder);
  const [wheel, sdist] = ["acme_geometry-1.0.0b1-py3-none-any.whl", "acme_geometry-1.0.0b1.tar.gz"];
  assertSuccess(await folder.run("twine", ["check", "--strict", `dist/${wheel}`, `dist/${sdist}`]));
  const files = filesIn(folder.readBytes(`dist/${wheel}`));
  const lines = (each) =>
    String(each["acme_geometry-1.0.0b1.dist-info/METADATA"]).split("\n").slice(1);
  assert.ok(lines(files).includes(`Summary: ${AWKWARD_TEXT}`));
  assert.ok(lines(files).includes("Requires-Dist: six>=1.16"));
  assert.deepEqual(
    files["geometry/module.ball.bin"],
    folder.readBytes("src/geometry/module.ball.bin"),
  );

  await folder.ball("pack");
  const ours = filesIn(folder.readBytes(`../dist/${wheel}`));
  assert.deepEqual(Object.keys(ours).sort(), Object.keys(files).sort());
  assert.deepEqual(lines(ours).sort(), lines(files).sort());
  assert.match((await pythonBuild(await bare(t, "python"))).stdout, /class-0\.0\.0-py3-none-any/);
});

test("mvn package", needsMaven(), async (t) => {
  const dependencies = { "commons-io:commons-io": "debian" };
  const folder = await built(t, "java", { group: "com.acme", dependencies });
  await mvn(folder, "package");
  const files = filesIn(folder.readBytes("target/geometry-1.0.0-beta.1.jar"));
  const pom = parseXml(String(files["META-INF/maven/com.acme/geometry/pom.xml"]), "pom.xml");
  assert.equal(textAt(pom, "description").replace("${dollar}", "$"), AWKWARD_TEXT);
  assert.equal(textAt(pom, "dependencies/dependency/artifactId"), "commons-io");
  assert.equal(textAt(pom, "developers/developer/name"), "Zoë O'Neil");
  assert.equal(String(files["META-INF/README.md"]), README);
  assert.ok(files["META-INF/ball/module.ball.bin"]);

  const plain = await bare(t, "java");
  await mvn(plain, "package");
  assert.ok(plain.exists("target/class-0.0.0.jar"));
});

test("dotnet pack", needsDotnet(), async (t) => {
  const plain = await bare(t, "csharp");
  await dotnet(plain, "pack", "--output", "feed");

  const folder = await built(t, "csharp", {
    name: "Acme.Geometry",
    dependencies: { Class: "0.0.0" },
  });
  useLocalDotnet(folder, plain.path("feed"));
  await dotnet(folder, "pack", "-warnaserror");
  const name = "Acme.Geometry.1.0.0-beta.1.nupkg";
  const files = filesIn(folder.readBytes(`bin/Release/${name}`));
  const nuspec = parseXml(new TextDecoder().decode(files["Acme.Geometry.nuspec"]), "the nuspec");
  assert.equal(textAt(nuspec, "metadata/description"), AWKWARD_TEXT);
  assert.equal(textAt(nuspec, "metadata/license"), "MIT");
  assert.match(String(files["Acme.Geometry.nuspec"]), /<dependency id="Class" version="0.0.0"/);
  assert.equal(String(files["README.md"]), README);
  assert.deepEqual(files["ball/module.ball.bin"], folder.readBytes("ball/module.ball.bin"));

  await folder.ball("pack");
  const ours = filesIn(folder.readBytes(`../dist/${name}`));
  assert.deepEqual(ours["Acme.Geometry.nuspec"], files["Acme.Geometry.nuspec"]);
});
