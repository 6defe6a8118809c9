import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { isBallError } from "../support/errors.ts";
import { formatSource, parseSpec } from "./spec.ts";

const registry = (kind, name, range = "") => ({
  kind: "registry",
  registry: kind,
  package: name,
  range,
});
const git = (url, ref = "", path = "") => ({ kind: "git", url, ref, path });
const path = (text) => ({ kind: "path", path: text });

for (const [text, alias, source] of [
  ["units@^2", "units", registry("ball", "units", "^2")],
  ["ball:2d-shapes", "pkg_2d_shapes", registry("ball", "2d-shapes")],
  ["NPM:@acme/my.lib@>=1 <2", "my_lib", registry("npm", "@acme/my.lib", ">=1 <2")],
  ["maven:com.acme:geo-core@[1,2)", "geo_core", registry("maven", "com.acme:geo-core", "[1,2)")],
  [
    "git:https://me@example.com/a/color.git@feature/x#lib",
    "lib",
    git("https://me@example.com/a/color.git", "feature/x", "lib"),
  ],
  ["git:git@example.com:a/color.git@v1@2", "color", git("git@example.com:a/color.git", "v1@2")],
  ["git@example.com:color", "color", git("git@example.com:color")],
  ["git+ssh://git@example.com:22/color", "color", git("ssh://git@example.com:22/color")],
  ["git://example.com/@me/color@v1", "color", git("git://example.com/@me/color", "v1")],
  [
    "https://example.com/color.git#module.ball.json",
    "color",
    git("https://example.com/color.git", "", "module.ball.json"),
  ],
  ["git:C:\\code\\color@main", "color", git("C:\\code\\color", "main")],
  [
    "https://example.com/dates/1.0.0/module.ball.bin?a=b",
    "dates",
    { kind: "url", url: "https://example.com/dates/1.0.0/module.ball.bin?a=b", headers: {} },
  ],
  ["../my café/", "my_cafe", path("../my café/")],
  ["C:\\code\\local", "local", path("C:/code/local")],
  ["file:../local", "local", path("../local")],
  ["./dates.ball.json", "dates", path("./dates.ball.json")],
]) {
  test(`reads ${text}`, () => {
    assert.deepEqual(parseSpec(text), { source, alias });
    assert.deepEqual(parseSpec(formatSource(source)).source, source);
  });
}

test("says what is wrong with a spec", () => {
  assert.throws(() => parseSpec("pipy:x"), { hint: /pypi/ });
  assert.throws(() => parseSpec("@acme/x"), { hint: /npm:@acme\/x/ });
  assert.throws(() => parseSpec("maven:geometry"), { hint: /group:artifact/ });
  assert.throws(() => parseSpec("npm:../x"), /package name/);
  assert.throws(() => parseSpec("git:../x@--force"), /option/);
});

test("any text gives a source with an identifier for its alias, or our own error", () => {
  const pieces = fc.constantFrom(
    ..."@:/\\#.-%é \0a1^",
    "npm:",
    "maven:",
    "git:",
    "git+",
    "file://",
    "https://",
    ".git",
    "..",
    ".ball.bin",
  );
  const property = fc.property(fc.array(pieces, { maxLength: 8 }), (parts) => {
    let spec;
    try {
      spec = parseSpec(parts.join(""));
    } catch (error) {
      return isBallError(error);
    }
    return /^[a-z]\w*$/i.test(spec.alias);
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});
