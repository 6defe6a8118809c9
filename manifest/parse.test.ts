import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import fc from "fast-check";
import { parse as parseWithYaml } from "yaml";
import { REPOSITORY } from "../fixtures/harness/sandbox.ts";
import { isBallError } from "../support/errors.ts";
import { encodeText } from "../support/text.ts";
import { manifestJsonSchema } from "./json-schema.ts";
import { parseManifest } from "./parse.ts";
import { formatSource } from "./spec.ts";

const EXAMPLE = readFileSync(join(REPOSITORY, "ball.yaml.example"), "utf8");
const parse = (text, name = "ball.yaml") =>
  parseManifest(Buffer.from(text), resolve("/My Projects", name));
const specs = (dependencies) =>
  Object.fromEntries(dependencies.map(({ alias, source }) => [alias, formatSource(source)]));
const plain = (value) =>
  JSON.parse(JSON.stringify(value, (key, each) => (key === "location" ? undefined : each)));
const sourceOf = (entry) => parse(`name: app\ndependencies:\n  x: ${entry}`).dependencies[0].source;

test("reads ball.yaml.example", () => {
  const manifest = parse(EXAMPLE);
  assert.deepEqual(specs(manifest.dependencies), {
    units: "units@^2.0.0",
    stats: "npm:@acme/stats@^3",
    mathx: "npm:@acme/mathx@^1.2.0",
    text: "pub:text",
    color: "git:https://example.com/color.git@v1.0.0#module.ball.json",
    dates: "https://example.com/dates.ball.bin",
    local: "../local",
  });
  assert.equal(manifest.dependencies[5].source.headers.Authorization, "Bearer ${DATES_TOKEN}");
  assert.deepEqual(specs(manifest.devDependencies), { expect: "expect@^1.0.0" });
  assert.deepEqual(plain(manifest.overrides), [
    { key: "npm:@acme/mathx", replacement: { kind: "range", range: "1.2.3" } },
  ]);
  assert.deepEqual(manifest.policy, {
    deny: ["fs", "process"],
    allow: { "npm:@acme/files": ["fs"] },
    minimumReleaseAge: { text: "3d", milliseconds: 3 * 86_400_000 },
  });
  assert.deepEqual(manifest.targets.csharp, {
    name: "Acme.Geometry",
    namespace: "Acme.Geometry",
    dependencies: {},
  });
});

test("ball.schema.json is current, accepts the example and catches a misspelt key", () => {
  const schema = JSON.parse(readFileSync(join(REPOSITORY, "ball.schema.json"), "utf8"));
  assert.deepEqual(schema, manifestJsonSchema(), "run `npm run generate`");
  const isValid = new Ajv({ strict: false }).compile(schema);
  assert.ok(isValid(parseWithYaml(EXAMPLE)));
  assert.ok(isValid(parseWithYaml("name: a\nx-mine: 1\ndependencies:\n  units: 1.10\n  text:")));
  assert.ok(!isValid(parseWithYaml("name: a\ndependancies: {}")));
});

test("gives the same result however the file was saved", () => {
  const text = EXAMPLE.replace("Shapes", "Géométrie – shapes");
  const encoded = (encoding, byteOrderMark) => encodeText(text, { encoding, byteOrderMark });
  for (const variant of [
    encoded("utf-8", true),
    encoded("utf-16le", true),
    encoded("utf-16be", false),
    encoded("windows-1252", false),
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    text.replaceAll("\n", "  \n").trimEnd(),
    text.replaceAll("  ", "\u00a0\u00a0"),
    text.replace("registry: npm", 'registry: " NPM "'),
    text.replace("dev_dependencies", "dev-dependencies").replace("entry_module", "entryModule"),
    `---\n${text}...\n`,
  ]) {
    assert.deepEqual(plain(parse(variant)), plain(parse(text)));
  }
});

test("reads each form of a dependency", () => {
  for (const [entry, spec] of [
    ["", "x"],
    ["any", "x"],
    ["1.10", "x@1.10"],
    ["{ version: 1.10 }", "x@1.10"],
    ["units", "units"],
    ["units@^2", "units@^2"],
    ["{ registry: REGISTRY_PUB, encoding: json }", "pub:x"],
    ["{ registry: { registry: npm, package: y, version: next } }", "npm:y@next"],
    ["{ git: ../x.git, ref: 1234567, path: lib }", "git:../x.git@1234567#lib"],
    ["{ http: { url: 'http://127.0.0.1/x' } }", "http://127.0.0.1/x"],
    ["{ file: { path: '..\\x' } }", "../x"],
  ]) {
    assert.equal(formatSource(sourceOf(entry)), spec, entry);
  }
});

test("expands anchors and merge keys, with an entry's own keys first", () => {
  const { dependencies } = parse(
    "name: a\ncommon: &npm { registry: npm, version: ^1 }\ndependencies:\n  a: *npm\n  b: { version: ^2, <<: *npm }",
  );
  assert.deepEqual(specs(dependencies), { a: "npm:a@^1", b: "npm:b@^2" });
});

test("fills in defaults", () => {
  const manifest = parse(
    "workspace: [packages/*]\nentry_module: cli\ndependencies:\nregistries: { ball: ../registry }\ntargets: [JS]",
  );
  assert.deepEqual(
    [manifest.name, manifest.version, manifest.entryFunction, manifest.dependencies],
    ["my-projects", "", "main", []],
  );
  assert.deepEqual(manifest.registries, { ball: resolve("/registry") });
  assert.deepEqual(manifest.targets, { js: { dependencies: {} } });
});

test("reads a BallManifest", () => {
  const json = {
    "@type": "type.googleapis.com/ball.v1.BallManifest",
    name: "app",
    entryModule: "main",
    dependencies: [
      { name: "std" },
      { name: "a", registry: { registry: 2, version: "^1", modulePath: "m.ball.bin" } },
      { name: "b", inline: { protoBytes: "CgFi" } },
    ],
    dev_dependencies: [{ name: "c", registry: { package: "expect" }, metadata: { show: [1] } }],
    metadata: { anything: true },
  };
  const manifest = parse(JSON.stringify(json, null, "\t"), "ball.manifest.json");
  assert.deepEqual(specs([...manifest.dependencies, ...manifest.devDependencies]), {
    a: "npm:a@^1",
    c: "expect",
  });
  assert.equal(manifest.dependencies[0].source.modulePath, "m.ball.bin");
  assert.deepEqual([...manifest.inlineImports[0].source.value.content.value], [10, 1, 98]);
});

for (const [lines, place, message, hint] of [
  ["dependancies:", "2:1", /unknown key/, /did you mean "dependencies"/],
  ["version: 1.0", "2:10", /not a semantic version/, /write 1\.0\.0$/],
  ["version: v1.10", "2:10", /not a semantic version/, /write 1\.10\.0$/],
  ["name: b", "2:1", /duplicate key/, /line 1/],
  ["dependencies:\n\tx: ^1", "3:1", /tab/, /spaces/],
  ["dependencies:\n  x: >=1 <2", "3:7", /not valid YAML/, /in quotes: ">=1 <2"/],
  ["dependencies:\n  x: { registy: npm }", "3:8", /unknown key/, /"registry"/],
  ["dependencies:\n  x: { registry: nmp }", "3:18", /unknown registry/, /npm/],
  ["dependencies:\n  x: { git: ../x, version: ^1 }", "3:19", /does not go with/, /one source/],
  ["dependencies:\n  x: { package: ../../etc }", "3:6", /package name/, /letters/],
  ["dependencies:\n  x: { path: x, integrity: abc }", "3:28", /hash/, /sha256/],
  ["dependencies:\n  x:^1", "3:3", /must be a mapping/, /space follows/],
  ["dependencies:\n  - units", "3:5", /must be a mapping/, /indentation/],
  ["dependencies: { x: ^1 }\ndev_dependencies: { x: ^1 }", "3:21", /listed twice/, /line 2/],
  ["policy: { deny: [io, proces] }", "2:22", /unknown capability/, /"process"/],
  ["policy: { minimum_release_age: 3 }", "2:32", /length of time/, /3d/],
  ["targets: { pyton: {} }", "2:12", /unknown key/, /"python"/],
  ["registries: { npm: localhost:4873 }", "2:20", /no scheme/, /http/],
  ["metadata: &m { a: *m }", "2:19", /its own anchor/, /write/],
  ["<<<<<<< HEAD\nversion: 1.0.0\n=======\nversion: 2.0.0\n>>>>>>> b", "2:1", /conflict/, /merge/],
]) {
  test(`points at the fault in ${JSON.stringify(lines)}`, () => {
    assert.throws(
      () => parse(`name: a\n${lines}\n`),
      (error) => {
        assert.match(error.message, message);
        assert.match(error.hint, hint);
        assert.equal(`${error.location.line}:${error.location.column}`, place);
        return true;
      },
    );
  });
}

test("does not guess at another code page, unless it is only in a comment", () => {
  const cyrillic = Buffer.from([0xd4, 0xe8, 0xe3, 0xf3, 0xf0, 0xfb]);
  const withText = (before) => Buffer.concat([Buffer.from(`name: a\n${before}`), cyrillic]);
  assert.throws(() => parse(withText("description: ")), { hint: /UTF-8/ });
  assert.equal(parse(withText("# ")).name, "a");
});

test("refuses a name that leads outside its folder", () => {
  for (const name of ["../x", "a/b", "a\\b", "..", "C:x"]) {
    assert.throws(() => parse(`name: '${name}'`), /cannot be a package's name/);
  }
});

test("refuses an alias bomb and endless nesting", () => {
  const levels = Array.from(
    { length: 30 },
    (_, n) => `  a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`,
  );
  assert.throws(() => parse(`name: a\nmetadata:\n  a0: &a0 x\n${levels.join("\n")}`), {
    code: "limit",
  });
  assert.throws(() => parse(`name: a\nmetadata: ${"[".repeat(20_000)}${"]".repeat(20_000)}`), {
    code: "invalid-manifest",
  });
});

test("a damaged manifest yields only our own error", () => {
  const pieces = fc.constantFrom(
    "",
    ..."{}[]:,&*!?|>-#'\"\n\t\0",
    "<<: ",
    ": ",
    "- ",
    "? ",
    "__proto__",
    "constructor",
    "!!binary ",
    "!!set ",
    "&a ",
    "*a ",
    "~",
  );
  const cuts = fc.array(fc.tuple(fc.nat(EXAMPLE.length), fc.nat(20), pieces), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(cuts, (changes) => {
    const text = changes.reduce(
      (each, [at, length, piece]) => each.slice(0, at) + piece + each.slice(at + length),
      EXAMPLE,
    );
    try {
      parse(text);
    } catch (error) {
      assert.ok(isBallError(error) && error.location.line >= 1, error);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 800 });
});
