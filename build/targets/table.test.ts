import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { XMLParser } from "fast-xml-parser";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { moduleFile, registryImport } from "../../fixtures/harness/ball-json.ts";
import { AWKWARD_TEXT, libraryFiles, README } from "../../fixtures/harness/packages.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { loadProject } from "../../manifest/find.ts";
import { TARGET_IDS } from "../../manifest/manifest.ts";
import { decodeJson } from "../../proto/json.ts";
import { packageInfo } from "./package-info.ts";
import { codeNames, metadataFiles, planTarget } from "./table.ts";

function infoOf(t, files, { isProgram = false, moduleImports = [] } = {}) {
  const module = decodeJson(moduleFile("geometry", [], { moduleImports }));
  return packageInfo(loadProject(sandbox(t, files).root), module, isProgram);
}

const PARSERS = {
  js: JSON.parse,
  python: (text) => parseToml(text).project,
  java: (text) => xml(text).project,
  csharp: (text) => xml(text).Project,
  pub: parseYaml,
};
const xml = (text) => new XMLParser({ ignoreAttributes: false, parseTagValue: false }).parse(text);
const settingsOf = (settings = {}) => ({ dependencies: {}, ...settings });
const plan = (id, name, settings) =>
  planTarget(id, { name, version: "1.0.0" }, settingsOf(settings));
const read = (id, info, settings) =>
  PARSERS[id](metadataFiles(planTarget(id, info, settingsOf(settings)))[0].content);

test("derives a package name and a namespace for each ecosystem", () => {
  const names = (name) =>
    TARGET_IDS.map((id) => plan(id, name))
      .map((each) => (each.name === each.namespace ? each.name : `${each.name}=${each.namespace}`))
      .join(" ");
  const expected = {
    geometry: "geometry geometry geometry:geometry=geometry Geometry geometry",
    "text-kit": "text-kit text-kit=text_kit text_kit:text-kit=text_kit TextKit text_kit",
    "acme.x": "acme.x acme.x=acme_x acme_x:acme.x=acme_x Acme.X acme_x",
    class: "class class=class_lib class_lib:class=class_lib Class class_lib",
    http: "http-lib http-lib=http_lib http:http=http Http http",
    java: "java java java_lib:java=java_lib Java java",
    system: "system system system:system=system SystemPackage system",
    "3d": "3d 3d=n3d n3d:3d=n3d N3d n3d",
    "Café Noir": "cafe-noir cafe-noir=cafe_noir cafe_noir:cafe-noir=cafe_noir CafeNoir cafe_noir",
  };
  for (const [name, line] of Object.entries(expected)) assert.equal(names(name), line);
  assert.deepEqual(codeNames("java", "text-kit", settingsOf({ group: "com.my-co.int" })), {
    namespace: "com.my_co.int_lib.text_kit",
    className: "TextKitLib",
  });
});

test("whatever is derived would be accepted as a setting", () => {
  const texts = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.stringMatching(/^@?[\w. -]{1,4}\/?[\w.-]{0,250}$/, { size: "max" }),
    fc.constantFrom("_", "node_modules", "None", "nul", "a.class", "@java/int", "async"),
  );
  const property = fc.property(texts, fc.constantFrom(...TARGET_IDS), (text, id) => {
    const { name, namespace } = plan(id, text);
    const [group, artifact] = name.split(":");
    const settings = { name, group, artifact, namespace, module: namespace, package: namespace };
    assert.equal(plan(id, text, settings).name, name);
    assert.match(codeNames(id, text).className, /^[A-Z]\w*Lib$/);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a name that its ecosystem would refuse is an error that names the setting", () => {
  for (const [id, key, value] of [
    ["js", "name", "Geometry"],
    ["python", "name", "geometry-"],
    ["python", "module", "lambda"],
    ["python", "module", "../up"],
    ["java", "group", "com/acme"],
    ["java", "artifact", ".."],
    ["java", "package", "com.acme.int"],
    ["csharp", "name", "../Up"],
    ["csharp", "namespace", "Acme.string"],
    ["pub", "name", "with-hyphen"],
  ]) {
    assert.throws(() => plan(id, "geometry", { [key]: value }), {
      message: `targets.${id}.${key} cannot be "${value}"`,
    });
  }
});

test("spells versions as each ecosystem does, and refuses labels that would change order", () => {
  const spell = (id, version) => planTarget(id, { name: "a", version }).version;
  const all = (version) => TARGET_IDS.map((id) => spell(id, version)).join(" ");
  assert.equal(all("1.0.0-beta.1"), "1.0.0-beta.1 1.0.0b1 1.0.0-beta.1 1.0.0-beta.1 1.0.0-beta.1");
  assert.equal(all("1.2.3+a-b"), "1.2.3+a-b 1.2.3 1.2.3 1.2.3+a-b 1.2.3+a-b");
  assert.equal(spell("python", "2.0.0-alpha"), "2.0.0a0");
  assert.equal(spell("python", "2.0.0-rc.10"), "2.0.0rc10");
  for (const label of ["1", "dev.1", "next.1", "preview.2", "beta.1.2", "alpha.beta", "SNAPSHOT"]) {
    assert.throws(() => spell("python", `1.0.0-${label}`), /cannot be spelled for Python/);
    assert.throws(() => spell("java", `1.0.0-${label}`), /cannot be spelled for Maven/);
    assert.equal(spell("js", `1.0.0-${label}`), `1.0.0-${label}`);
  }
  assert.throws(() => spell("csharp", "1.0.20261220015000"), /too large for NuGet/);
});

test("a description stays text", (t) => {
  const info = infoOf(t, libraryFiles());
  for (const id of ["js", "python", "pub"]) assert.equal(read(id, info).description, AWKWARD_TEXT);
  assert.equal(read("java", info).description.replace("${dollar}", "$"), AWKWARD_TEXT);
  assert.equal(unescape(read("csharp", info).PropertyGroup[0].Description), AWKWARD_TEXT);

  const lines = infoOf(t, libraryFiles({ description: "one\r\ntwo\u0000three\n" }));
  assert.equal(read("java", lines).description, "one\ntwo three");
  assert.equal(read("python", lines).description, "one two three");
});

test("host dependencies go into each project file", (t) => {
  const info = infoOf(t, libraryFiles());
  const withDependencies = (id, dependencies) => read(id, info, { dependencies });
  assert.deepEqual(withDependencies("js", { ms: "^2" }).dependencies, { ms: "^2" });
  assert.deepEqual(
    withDependencies("python", { a: ">=1,<2", "b[x]": "1.10", c: "*", d: "; os_name == 'nt'" })
      .dependencies,
    ["a>=1,<2", "b[x]==1.10", "c", "d; os_name == 'nt'"],
  );
  assert.deepEqual(withDependencies("java", { "org.x:y": "[1,2)" }).dependencies.dependency, {
    groupId: "org.x",
    artifactId: "y",
    version: "[1,2)",
  });
  assert.deepEqual(withDependencies("csharp", { "A.B": "1.10" }).ItemGroup.PackageReference, {
    "@_Include": "A.B",
    "@_Version": "1.10",
  });
  assert.deepEqual(withDependencies("pub", { path: "" }).dependencies, { path: "any" });
  assert.throws(() => withDependencies("python", { a: "^1.0" }), /Python cannot read/);
  assert.throws(() => withDependencies("java", { guava: "1" }), /cannot be "guava"/);
});

test("the hint lists the sourced imports, and no credential", (t) => {
  const mathx = registryImport("mathx", "npm", "@acme/mathx", "^1.2.0");
  const moduleImports = [
    { name: "std" },
    mathx,
    { name: "a", http: { url: "https://me:secret@example.com/a", headers: { Key: "secret" } } },
    { name: "b", git: { url: "https://secret@example.com/b.git" } },
    { name: "c", git: { url: "ssh://git@example.com/c.git" } },
  ];
  for (const id of ["js", "pub"]) {
    assert.deepEqual(read(id, infoOf(t, libraryFiles(), { moduleImports })).ball.imports, [
      mathx,
      { name: "a", http: { url: "https://example.com/a" } },
      { name: "b", git: { url: "https://example.com/b.git" } },
      moduleImports[4],
    ]);
    assert.deepEqual(read(id, infoOf(t, libraryFiles())).ball, { imports: [] });
  }
});

test("finds the README and the licence however they are named and saved", (t) => {
  const info = infoOf(t, {
    "ball.yaml": "name: geometry\nlicense: All rights reserved\n",
    "Readme.md": Buffer.from(`\uFEFF${README}`, "utf16le"),
    "LICENSE/notes.txt": "a folder",
    "LICENCE.txt": "Ours.",
  });
  const files = metadataFiles(planTarget("csharp", info));
  assert.deepEqual(files.slice(2), [
    { path: "README.md", content: README },
    { path: "LICENSE", content: "Ours." },
  ]);
  assert.equal(read("csharp", info).PropertyGroup[0].PackageLicenseFile, "LICENSE");
  assert.equal(read("python", info).license.text, "All rights reserved");
  assert.equal(read("js", info).version, "0.0.0");
});

test("only a program gets a command", (t) => {
  const commands = (info) => [
    read("js", info).bin?.geometry,
    read("python", info).scripts?.geometry,
    read("java", info).build.plugins.plugin[1].configuration?.archive.manifest.mainClass,
    read("csharp", info).PropertyGroup[0].OutputType,
  ];
  assert.deepEqual(commands(infoOf(t, libraryFiles(), { isProgram: true })), [
    "main.js",
    "geometry.__main__:main",
    "geometry.Main",
    "Exe",
  ]);
  assert.deepEqual(commands(infoOf(t, libraryFiles())), Array(4).fill(undefined));
});
