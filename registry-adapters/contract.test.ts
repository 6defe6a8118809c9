// What the resolver relies on, checked on every adapter against a registry of its kind.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { moduleFile } from "../fixtures/harness/ball-json.ts";
import { CLOSED_URL, sandbox } from "../fixtures/harness/sandbox.ts";
import {
  adapterOptionsIn,
  LOOPBACK_REGISTRIES,
  serveRegistry,
} from "../fixtures/registries/index.ts";
import { failFirstRequests } from "../fixtures/registries/server.ts";
import { parseBallFile } from "../language/read-file.ts";
import { REGISTRIES } from "./table.ts";

const KINDS = {
  ball: { name: "Units", modulePath: "module.ball.bin", withdrawn: "yanked" },
  npm: { name: "@acme/units", modulePath: "module.ball.json" },
  pub: { name: "units", modulePath: "lib/module.ball.json", withdrawn: "retracted" },
  pypi: { name: "Acme.Units", modulePath: "acme_units/module.ball.json", withdrawn: "yanked" },
  maven: { name: "com.acme:units", modulePath: "META-INF/ball/module.ball.json", undated: true },
  nuget: { name: "Acme.Units", modulePath: "ball/module.ball.json", withdrawn: "unlisted" },
  cargo: { name: "Acme_Units", modulePath: "module.ball.json", withdrawn: "yanked" },
};

const UNITS = moduleFile("units");
const versionsIn = ({ releases }) => releases.map(({ version }) => version).sort();

test("every loopback registry is under contract", () => {
  assert.deepEqual(Object.keys(KINDS), Object.keys(LOOPBACK_REGISTRIES));
});

for (const [kind, { name, modulePath, withdrawn, undated }] of Object.entries(KINDS)) {
  const { normalizeName, open } = REGISTRIES[kind];
  const variable = kind === "ball" ? "BALL_REGISTRY" : `BALL_${kind.toUpperCase()}_REGISTRY`;
  const address = { name: normalizeName(name) };

  async function setUp(t, serverOptions) {
    const work = sandbox(t);
    const registry = await serveRegistry(t, work, kind, serverOptions);
    const release = registry.add(name, "1.10.0", UNITS, { published: "2024-05-06T07:08:09Z" });
    const options = adapterOptionsIn(work);
    const download = async (version = "1.10.0") => {
      const adapter = await open(options);
      const { releases } = await adapter.list(address);
      return adapter.download(
        address,
        releases.find((each) => each.version === version),
      );
    };
    const list = async (overrides, at = address) =>
      (await open({ ...options, ...overrides })).list(at);
    return { work, registry, release, list, download };
  }

  describe(`the ${kind} adapter`, { concurrency: true }, () => {
    test("lists versions, with dates and withdrawals where the registry has them", async (t) => {
      const { registry, list } = await setUp(t);
      registry.add(name, "2.0.0", UNITS, { withdrawn: true });
      const listing = await list();
      assert.deepEqual(versionsIn(listing), ["1.10.0", "2.0.0"]);
      const [first, second] = listing.releases;
      assert.equal(first.published, undated ? undefined : "2024-05-06T07:08:09Z");
      assert.deepEqual([first.withdrawn, second.withdrawn], [undefined, withdrawn]);
    });

    test("finds the module, and says when there is none", async (t) => {
      const { registry, download } = await setUp(t);
      const files = await download();
      assert.equal(files.modulePath, modulePath);
      assert.equal(parseBallFile(files.read(modulePath), modulePath).name, UNITS.name);
      // The native registry holds nothing but modules.
      if (kind === "ball") return;
      registry.add(name, "2.0.0", undefined, { files: { "data/other.json": "{}" } });
      const plain = await download("2.0.0");
      assert.equal(plain.modulePath, undefined);
      assert.ok(plain.paths().includes("data/other.json"));
    });

    test("refuses an archive that differs from the registry's digest", async (t) => {
      const { registry, release, download } = await setUp(t);
      release.archive = registry.add(name, "2.0.0", moduleFile("other")).archive;
      await assert.rejects(download(), {
        code: "integrity",
        message: /1\.10\.0.*sha\d+:\w+.*sha\d+:\w+/,
      });
    });

    test("tells a missing package from a refusal, a login page and a closed port", async (t) => {
      const { registry, list } = await setUp(t);
      assert.equal(await list({}, { name: `${address.name}x` }), undefined);
      await assert.rejects(list({}, { ...address, registryUrl: CLOSED_URL }), {
        code: "network",
        message: /refused/,
      });
      registry.token = "secret";
      await assert.rejects(list(), {
        code: "credentials",
        message: /401: no credential was sent/,
        hint: /./,
      });
      registry.fault = () => "login-page";
      await assert.rejects(list(), { code: "network", message: /HTML page.*login/ });
    });

    test("answers anything that is no listing with our own error", async (t) => {
      const { registry, list } = await setUp(t);
      for (const body of ["[1]", "{", '{"versions":7}', "\0\u00ff", "<a><b></a>"]) {
        registry.fault = () => ({ body, headers: { "content-type": "application/json" } });
        await assert.rejects(list(), { name: "BallError" }, body);
      }
    });

    test("revalidates a cached listing, sees a change, and answers offline", async (t) => {
      const { registry, list } = await setUp(t);
      await assert.rejects(list({ offline: true }), { code: "offline" });
      await list();
      assert.deepEqual(versionsIn(await list()), ["1.10.0"]);
      assert.equal(registry.requests.at(-1).status, 304);
      registry.add(name, "2.0.0", UNITS);
      assert.deepEqual(versionsIn(await list()), ["1.10.0", "2.0.0"]);
      registry.requests.length = 0;
      assert.deepEqual(versionsIn(await list({ offline: true })), ["1.10.0", "2.0.0"]);
      assert.deepEqual(registry.requests, []);
    });

    test("gets through when every first request fails", async (t) => {
      const { download } = await setUp(t, {
        fault: failFirstRequests(1, ["503", "429", "reset", "cut-off"]),
      });
      assert.equal((await download()).modulePath, modulePath);
    });

    test("takes a dependency's own registry over the configured one", async (t) => {
      const { list } = await setUp(t);
      const other = await LOOPBACK_REGISTRIES[kind](t);
      other.add(name, "3.0.0", UNITS);
      const listing = await list({}, { ...address, registryUrl: other.indexUrl ?? other.url });
      assert.deepEqual(versionsIn(listing), ["3.0.0"]);
    });

    test("logs in with a password in the address, and never shows it", async (t) => {
      const { work, registry, list, download } = await setUp(t, { token: "p@ss word" });
      const withPassword = (password) =>
        (registry.indexUrl ?? registry.url).replace("//", `//me:${password}@`);
      work.env[variable] = withPassword("p%40ss%20word");
      assert.equal((await download()).modulePath, modulePath);
      work.env[variable] = withPassword("hunter2");
      await assert.rejects(
        list(),
        ({ code, message, hint }) => code === "credentials" && !/hunter2/.test(message + hint),
      );
    });

    test("refuses names that could leave a folder or a URL's path", () => {
      for (const bad of [
        "",
        "..",
        "../x",
        "a/../b",
        "/x",
        "a\\b",
        "a?b",
        "a#b",
        "a%2fb",
        "a b",
        "g:..",
        "@a/..",
      ]) {
        assert.throws(() => normalizeName(bad), { name: "BallError" }, bad);
      }
    });
  });
}
