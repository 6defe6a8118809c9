import assert from "node:assert/strict";
import { test } from "node:test";
import { Spec, Validation } from "@cyclonedx/cyclonedx-library";
import {
  fn,
  moduleFile,
  programFile,
  registryImport,
  str,
} from "../../fixtures/harness/ball-json.ts";
import { library, READS_A_FILE, world } from "../../fixtures/harness/world.ts";
import { formatDot, formatMermaid } from "./diagrams.ts";
import { pathsTo } from "./paths.ts";

const diamond = (t) =>
  world(
    t,
    ["npm:@acme/plots@^1", "pub:inks@^1.0.0"],
    {
      "npm:@acme/plots 1.0.0": ["pub:inks@>=1.0.0"],
      "pub:inks 1.4.0": ["npm:files@~2.1"],
      "npm:files 2.1.0": { needs: ["pub:inks"], body: READS_A_FILE },
      "npm:check 1.0.0": [],
    },
    { dev_dependencies: { expect: "npm:check" } },
  );
const lines = async (app, ...args) => (await app.ball(...args)).stdout.trimEnd().split("\n");

test("the tree marks sources, capabilities, repeats and cycles", async (t) => {
  const app = await diamond(t);
  assert.deepEqual(await lines(app, "tree"), [
    "app 0.1.0",
    "├── @acme/plots 1.0.0 (npm)",
    "│   └── inks 1.4.0 (pub)",
    "│       └── files 2.1.0 (npm) [fs]",
    "│           └── inks 1.4.0 (pub) (cycle)",
    "├── inks 1.4.0 (pub) (*)",
    "└── check 1.0.0 as expect (npm, dev)",
  ]);
  assert.deepEqual((await lines(app, "tree", "--depth", "1")).slice(1, 3), [
    "├── @acme/plots 1.0.0 (npm)",
    "├── inks 1.4.0 (pub)",
  ]);
  assert.deepEqual(await lines(app, "tree", "--invert", "plots"), [
    "@acme/plots 1.0.0 (npm)",
    "└── app 0.1.0",
  ]);
  const [plots, inks] = JSON.parse((await app.ball("tree", "--json")).stdout).dependencies;
  assert.deepEqual(
    [plots.id, plots.range, plots.dependencies[0].version, inks.repeated],
    ["npm:@acme/plots", "^1", "1.4.0", true],
  );
});

test("the tree of a file shows its modules and needs no manifest", async (t) => {
  const app = await diamond(t);
  const main = moduleFile("main", [fn("main", [], str(""))], {
    moduleImports: [{ name: "std" }, { name: "util" }, registryImport("check", "npm", "check")],
  });
  const elsewhere = app.folder("../elsewhere", {
    "p.ball.json": programFile([library("util", "1"), main]),
  });
  assert.deepEqual(await lines(elsewhere, "tree", "p.ball.json"), [
    "sample 1.0.0",
    "├── util (inline)",
    "└── main (inline)",
    "    ├── std (base)",
    "    ├── util (inline) (*)",
    "    └── check 1.0.0 (npm)",
  ]);
});

test("why gives every path, with its ranges", async (t) => {
  assert.deepEqual(await lines(await diamond(t), "why", "files"), [
    "files 2.1.0 (npm)",
    "  app 0.1.0 → inks 1.4.0 (^1.0.0) → files 2.1.0 (~2.1)",
    "  app 0.1.0 → @acme/plots 1.0.0 (^1) → inks 1.4.0 (>=1.0.0) → files 2.1.0 (~2.1)",
  ]);
});

const viewFrom = (links) => ({
  topIds: [Object.keys(links)[0]],
  nodes: new Map(
    Object.entries(links).map(([id, targets]) => [
      id,
      {
        id,
        name: id,
        version: "",
        source: "",
        capabilities: [],
        edges: targets.map((targetId) => ({ targetId, alias: "", range: "<2" })),
      },
    ]),
  ),
});

test("where paths are countless, why gives one for each direct dependent", () => {
  const links = { top: ["a0", "b0"], a40: ["end"], b40: ["end"], end: [] };
  for (let level = 0; level < 40; level++) {
    links[`a${level}`] = links[`b${level}`] = [`a${level + 1}`, `b${level + 1}`];
  }
  const { paths, complete } = pathsTo(viewFrom(links), "end");
  assert.deepEqual([complete, paths.map((path) => path.at(-2).id)], [false, ["a40", "b40"]]);
});

test("names stay text in dot and mermaid", () => {
  const view = viewFrom({ app: ['a"] <b>\\'], 'a"] <b>\\': [] });
  assert.ok(formatDot(view).includes(String.raw`"app" -> "a\"] <b>\\" [label="<2"];`));
  assert.ok(formatMermaid(view).includes('n1["a#34;#93; #60;b#62;#92;"]'));
  assert.ok(formatMermaid(view).includes('n0 -->|"#60;2"| n1'));
});

test("the bill of materials is valid CycloneDX, with package URLs, hashes and edges", async (t) => {
  const app = await diamond(t);
  const { stdout } = await app.ball("sbom");
  assert.equal(
    await new Validation.JsonStrictValidator(Spec.Version.v1dot6).validate(stdout),
    null,
  );
  const { components, dependencies } = JSON.parse(stdout);
  assert.deepEqual(
    components.map(({ purl, scope }) => `${purl} ${scope}`),
    [
      "pkg:npm/%40acme/plots@1.0.0 required",
      "pkg:npm/check@1.0.0 excluded",
      "pkg:npm/files@2.1.0 required",
      "pkg:pub/inks@1.4.0 required",
    ],
  );
  assert.equal(
    `sha256:${components[0].hashes[0].content}`,
    app.readJson("ball.lock.json").packages[0].integrity,
  );
  assert.deepEqual(dependencies[0], { ref: "npm:@acme/plots", dependsOn: ["pub:inks"] });
});
