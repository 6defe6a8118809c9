// Past a limit the command refuses, within a small heap and a bounded amount of processor time.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { moduleFile, registryImport } from "../fixtures/harness/ball-json.ts";
import { BALL } from "../fixtures/harness/sandbox.ts";
import { world } from "../fixtures/harness/world.ts";
import { encodeModule } from "../proto/binary.ts";
import { decodeJson } from "../proto/json.ts";
import { LIMITS } from "../support/limits.ts";

const MIB = 1024 * 1024;

function tarHeader(size) {
  const header = new Header({ path: "package/big", size, type: "File", mode: 0o644 });
  header.encode();
  return header.block;
}

/** Gzip members may follow one another, which makes a large archive out of a small one. */
const repeated = (bytes, times) => Buffer.concat(Array(times).fill(gzipSync(bytes)));
const serving = (archive) => (app) => app.publish({ "npm:a 1.0.0": { archive: archive() } });

const EXCESSES = {
  "download size": [
    /128 MiB for one download/,
    serving(() => Buffer.alloc(LIMITS.downloadBytes + 1)),
  ],
  "unpacked size": [
    /256 MiB unpacked/,
    serving(() =>
      Buffer.concat([gzipSync(tarHeader(4096 * MIB)), repeated(Buffer.alloc(MIB), 4096)]),
    ),
  ],
  "archive entries": [
    /65536 archive entries/,
    serving(() => repeated(Buffer.concat(Array(1024).fill(tarHeader(0))), 100)),
  ],
  redirects: [
    /10 redirects/,
    (app) =>
      (app.registries.npm.fault = ({ path }) => ({
        status: 302,
        headers: { location: `${path}x` },
      })),
  ],
  "inline nesting": [
    /32 levels of inline imports/,
    (app) => {
      let module = moduleFile("core");
      for (let level = 0; level < 40; level++) {
        const { "@type": _type, ...bare } = module;
        const protoBytes = Buffer.from(encodeModule(decodeJson(bare))).toString("base64");
        module = moduleFile(`m${level}`, [], {
          moduleImports: [{ name: "inner", inline: { protoBytes } }],
        });
      }
      app.publish({ "npm:a 1.0.0": { module } });
    },
  ],
  "YAML aliases": [
    /1000 YAML aliases/,
    (app) => {
      const levels = Array.from(
        { length: 12 },
        (_, at) => `  - &a${at + 1} [${`*a${at},`.repeat(9)}]\n`,
      );
      app.write({ "ball.yaml": `name: app\nauthors:\n  - &a0 x\n${levels.join("")}` });
    },
  ],
  "graph size": [
    /20000 packages in one graph/,
    (app) => {
      const moduleImports = Array.from({ length: LIMITS.graphPackages + 1 }, (_, index) =>
        registryImport(`p${index}`, "npm", `p${index}`),
      );
      app.publish({ "npm:a 1.0.0": { module: moduleFile("a", [], { moduleImports }) } });
    },
  ],
};

for (const [limit, [refusal, exceed]] of Object.entries(EXCESSES)) {
  test(`the limit on ${limit}`, async (t) => {
    const app = await world(t, ["npm:a"], {});
    exceed(app);
    const capped = [
      "-c",
      'ulimit -t 20 && ulimit -d 1500000 && exec "$@"',
      "sh",
      process.execPath,
      "--max-old-space-size=256",
    ];
    const { code, stderr } = await app.run("sh", [...capped, BALL, "resolve"]);
    assert.equal(code, 1, stderr);
    assert.match(stderr, refusal);
    assert.ok(!app.exists("ball.lock.json"));
  });
}
