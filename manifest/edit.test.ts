import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parse as parseWithYaml } from "yaml";
import { decodeText, encodeText } from "../support/text.ts";
import { removeDependency, setDependency, setRange } from "./edit.ts";
import { parseManifest } from "./parse.ts";
import { parseSpec } from "./spec.ts";

const textOf = (bytes) => Buffer.from(bytes).toString();
const add = (text, spec, { alias = undefined, path = "ball.yaml", ...options } = {}) =>
  textOf(
    setDependency(
      Buffer.from(text),
      path,
      { ...parseSpec(spec), ...(alias && { alias }) },
      options,
    ),
  );
const remove = (text, alias, path = "ball.yaml") =>
  textOf(removeDependency(Buffer.from(text), path, alias));
const withEntries = (entries) => `name: app\ndependencies:${entries}`;

for (const [title, before, spec, after] of [
  ["fills an empty section", " # none\n", "units@^2", " # none\n  units: ^2\n"],
  ["opens empty brackets", " {}\nlicense: MIT", "units@1.10", '\n  units: "1.10"\nlicense: MIT'],
  [
    "adds above the next section's comment",
    "\n    a: ^1 # why\n\n# ours\nlicense: MIT\n",
    "npm:@acme/x@^1",
    "\n    a: ^1 # why\n    x: npm:@acme/x@^1\n\n# ours\nlicense: MIT\n",
  ],
  [
    "follows the long form above it",
    "\n  a:\n    registry: pub\n",
    "pub:text@>=1.0.0 <2.0.0",
    '\n  a:\n    registry: pub\n  text:\n    registry: pub\n    version: ">=1.0.0 <2.0.0"\n',
  ],
  [
    "keeps flow style",
    " { a: ^1 } # few\n",
    "../local",
    " { a: ^1, local: { path: ../local } } # few\n",
  ],
  [
    "keeps flow style over lines",
    " {\n  a: ^1 # why\n }\n",
    "b@^2",
    " {\n  a: ^1, # why\n  b: ^2\n }\n",
  ],
  [
    "keeps quotes when added again",
    "\n  a: '^1' # why\n  b: ^1\n",
    "a@^2",
    "\n  a: '^2' # why\n  b: ^1\n",
  ],
  ["keeps a spec's spelling", "\n  a: ball:a@^1\n", "a@^2", "\n  a: ball:a@^2\n"],
  [
    "keeps the other keys",
    "\n  a:\n    version: ^1 # why\n    registry: NPM\n    module_path: m.ball.bin\n",
    "npm:a@^2",
    "\n  a:\n    version: ^2 # why\n    registry: NPM\n    module_path: m.ball.bin\n",
  ],
  [
    "drops another package's keys",
    "\n  a: { registry: npm, registry_url: http://127.0.0.1:9 }\n",
    "pub:a@^2.0.0",
    "\n  a: { registry: pub, version: ^2.0.0 }\n",
  ],
  [
    "moves a git ref where it stands",
    "\n  a:\n    git: ../a.git\n    ref: v1\n",
    "git:../a.git@v2",
    "\n  a:\n    git: ../a.git\n    ref: v2\n",
  ],
  [
    "leaves an anchor's users as they were",
    "\n  a: &v ^1\n  b: *v\n",
    "a@^2",
    "\n  a: &v ^2\n  b: ^1\n",
  ],
  [
    "leaves an alias's anchor as it was",
    "\n  a: &v ^1\n  b: *v\n",
    "b@^2",
    "\n  a: &v ^1\n  b: ^2\n",
  ],
  [
    "overrides a merged key",
    "\n  a: &p { registry: npm, version: ^1 }\n  b: { <<: *p }\n",
    "npm:b@^2",
    "\n  a: &p { registry: npm, version: ^1 }\n  b: { <<: *p, version: ^2 }\n",
  ],
]) {
  test(`add ${title}`, () => assert.equal(add(withEntries(before), spec), withEntries(after)));
}

test("adding with the other dev value moves the entry with its comments", () => {
  const before = withEntries("\n  a: # why\n    registry: npm\n    version: ^1\n  b: ^1\n");
  assert.equal(
    add(before, "npm:a@^2", { dev: true }),
    withEntries("\n  b: ^1\ndev_dependencies:\n  a: # why\n    registry: npm\n    version: ^2\n"),
  );
});

test("remove takes only the entry's lines", () => {
  const before = withEntries("\n  # first\n  a:\n    registry: npm # gone\n  # second\n  b: ^1");
  assert.equal(remove(before, "a"), withEntries("\n  # first\n  # second\n  b: ^1"));
  assert.equal(remove(withEntries(" { a: ^1, b: ^2 }"), "b"), withEntries(" { a: ^1 }"));
  assert.throws(() => remove(withEntries(" { units: ^1 }"), "unit"), {
    hint: 'did you mean "units"?',
  });
});

test("a JSON manifest gets ModuleImports in its own indentation", () => {
  const path = "ball.manifest.json";
  const json = (dependencies) => `${JSON.stringify({ name: "app", dependencies }, null, "\t")}\n`;
  const entry = (version) => ({
    name: "x",
    registry: { registry: "REGISTRY_NPM", package: "@acme/x", version },
  });
  const added = add(json(undefined), "npm:@acme/x@^1", { path });
  assert.equal(added, json([entry("^1")]));
  assert.equal(textOf(setRange(Buffer.from(added), path, "x", "^2")), json([entry("^2")]));
  assert.equal(
    add(added, "../y", { path }),
    json([entry("^1"), { name: "y", file: { path: "../y" } }]),
  );
  assert.equal(remove(added, "x", path), json([]));
});

const ALIASES = ["a", "b", "c", "d", "e"];
const SOURCES = [
  "a@^3",
  "b",
  "3d",
  "units@>=1.0.0 <2.0.0",
  "npm:a@1.10",
  "npm:@acme/b@next",
  "pub:c",
  "maven:g.h:i@[1,2)",
  "git:../r.git",
  "git:../r.git@feature/x#lib/m.ball.json",
  "http://127.0.0.1:9/m.ball.bin?a=b#c",
  "../é f",
].map((spec) => parseSpec(spec).source);

// Each form is the lines after `alias:`. The last few share values through anchors.
const FLOW_FORMS = [
  "^1",
  '"1.10"',
  "'npm:a@^1'",
  "{ registry: npm }",
  "{ git: { url: ../r.git, ref: v1 } }",
  "*range",
  "*npm",
  "{ <<: *npm, package: a }",
  "&range ^5",
  "&npm { registry: npm, version: *range }",
];
const BLOCK_FORMS = [
  [""],
  ["~"],
  ["", "registry: npm # é", "version: ^1"],
  ["", "git: ../r.git", "ref: v1"],
  ["&npm", "registry: pub"],
  ["", "<<: *npm", "version: ^4"],
  [">-", "^1"],
];

const yamlManifests = fc
  .record({
    forms: fc.array(
      fc.tuple(
        fc.constantFrom(...FLOW_FORMS),
        fc.option(fc.constantFrom(...BLOCK_FORMS), { freq: 2 }),
      ),
      { maxLength: 4 },
    ),
    devFrom: fc.nat(4),
    layouts: fc.array(fc.constantFrom("block", "block", "merged", "line", "lines", "trailing"), {
      minLength: 2,
      maxLength: 2,
    }),
    unit: fc.constantFrom("  ", "    "),
    tail: fc.constantFrom("", "\n", "\n# kept 3\nlicense: MIT\n"),
  })
  .map(({ forms, devFrom, layouts, unit, tail }) => {
    const entries = forms.map(([flow, block], index) => ({ alias: ALIASES[index], flow, block }));
    const section = (name, members, layout) => {
      const flows = members.map(({ alias, flow }) => `${alias}: ${flow}`);
      if (layout === "line") return `${name}: { ${flows.join(", ")} }`;
      if (layout === "merged") return `${name}:\n${unit}<<: { ${flows.join(", ")} }`;
      if (layout === "lines") {
        return `${name}: {\n${flows.map((each) => unit + each).join(", # why\n")}\n${unit}}`;
      }
      if (layout === "trailing") {
        return `${name}: {\n${flows.map((each) => `${unit}${each},\n`).join("")}${unit}}`;
      }
      const blocks = members.map(
        ({ alias, flow, block }) =>
          `\n${unit}${alias}: ${(block ?? [flow]).join(`\n${unit}${unit}`)}`,
      );
      return `${name}: # kept ${name}${blocks.join("")}`;
    };
    const text = [
      "# kept é\nname: app\nx-shared: [&range ^9, &npm { registry: npm, version: ^8 }]",
      section("dependencies", entries.slice(0, devFrom), layouts[0]),
      ...(devFrom < 4 ? [section("dev_dependencies", entries.slice(devFrom), layouts[1])] : []),
      `overrides: { z: *range }${tail}`,
    ].join("\n");
    return { path: "ball.yaml", text };
  });

const jsonManifests = fc.tuple(fc.nat(3), fc.constantFrom("", "  ", "\t")).map(([count, unit]) => {
  const dependencies = [
    { name: "a", registry: { registry: "REGISTRY_NPM", version: "^1" }, metadata: { n: 1 } },
    { name: "b", git: { url: "../r.git", ref: "v1" } },
    { name: "c", inline: { json: "{}" } },
  ].slice(0, count);
  return {
    path: "ball.manifest.json",
    text: JSON.stringify({ name: "é", dependencies }, null, unit),
  };
});

test("any edits give the asked-for dependencies and keep everything else", () => {
  const step = fc.record({
    alias: fc.constantFrom(...ALIASES),
    source: fc.option(fc.constantFrom(...SOURCES), { freq: 3 }),
    dev: fc.boolean(),
  });
  const formats = fc.constantFrom(
    { encoding: "utf-8", byteOrderMark: false },
    { encoding: "utf-8", byteOrderMark: true },
    { encoding: "utf-16le", byteOrderMark: true },
    { encoding: "windows-1252", byteOrderMark: false },
  );
  const state = (bytes, path) => {
    const { dependencies, devDependencies, overrides } = parseManifest(bytes, path);
    const entries = (list, dev) => list.map(({ alias, source }) => [alias, { source, dev }]);
    return {
      ...Object.fromEntries([...entries(dependencies, false), ...entries(devDependencies, true)]),
      z: overrides[0]?.replacement,
    };
  };
  const manifests = fc.oneof(
    { arbitrary: yamlManifests, weight: 4 },
    { arbitrary: jsonManifests, weight: 1 },
  );
  const property = fc.property(
    manifests,
    formats,
    fc.constantFrom("\n", "\r\n"),
    fc.array(step, { minLength: 1, maxLength: 3 }),
    ({ path, text }, format, lineEnd, steps) => {
      let bytes = encodeText(text.replaceAll("\n", lineEnd), format);
      const expected = state(bytes, path);
      for (const { alias, source, dev } of steps) {
        if (!source && !expected[alias]) continue;
        bytes = source
          ? setDependency(bytes, path, { alias, source }, { dev })
          : removeDependency(bytes, path, alias);
        expected[alias] = source ? { source, dev } : undefined;
        assert.deepEqual(
          JSON.parse(JSON.stringify(state(bytes, path))),
          JSON.parse(JSON.stringify(expected)),
        );
      }
      const after = decodeText(bytes);
      assert.deepEqual(after.format, format);
      assert.deepEqual(after.text.match(/# kept .*/g), text.match(/# kept .*/g));
      assert.ok((after.text.match(/\r?\n/g) ?? []).every((each) => each === lineEnd));
      assert.equal(after.text.endsWith("\n"), text.endsWith("\n"));
      assert.doesNotThrow(() => parseWithYaml(after.text, { merge: true }));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});
