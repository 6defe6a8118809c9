import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { describe, test } from "node:test";
import { fromJson } from "@bufbuild/protobuf";
import { fn, moduleFile, print, registryImport, str } from "../../fixtures/harness/ball-json.ts";
import { BALL, sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import {
  moduleOf,
  startNativeServer,
  startStaticRegistry,
  writeRegistryFolder,
} from "../../fixtures/registries/native.ts";
import { failFirstRequests } from "../../fixtures/registries/server.ts";
import { moduleIntegrity } from "../../proto/integrity.ts";
import { ModuleImportSchema } from "../../proto/schema.ts";
import { createToken } from "../../registry/tokens.ts";
import { openAdapter } from "./adapter.ts";
import { openNativeClient } from "./client.ts";

const UNITS = { name: "units", version: "1.0.0" };
const importing = (name, ...moduleImports) => moduleFile(name, [], { moduleImports });

/** Packages p0 to p(count - 1), where each imports the next two. */
const chain = (count) =>
  Array.from({ length: count }, (_, n) => {
    const next = [n + 1, n + 2].filter((each) => each < count);
    return [
      `p${n}`,
      "1.0.0",
      importing(
        `p${n}`,
        ...next.map((each) => registryImport(`p${each}`, "ball", `p${each}`, "^1")),
      ),
    ];
  });

/** Lists what p0 reaches one package after another, as a solver would. */
async function walk(adapter) {
  const releases = new Map([["p0", undefined]]);
  for (const name of releases.keys()) {
    const [release] = (await adapter.list({ name })).releases;
    releases.set(name, release);
    for (const each of release.imports) {
      if (!releases.has(each.name)) releases.set(each.name, undefined);
    }
  }
  return [...releases];
}

const downloadAll = (adapter, releases) =>
  Promise.all(releases.map(([name, release]) => adapter.download({ name }, release)));

async function withServer(t, options) {
  const work = sandbox(t);
  const folder = work.path("../ball-home/registry");
  const server = await startNativeServer(t, folder, options);
  Object.assign(work.env, server.env);
  return { work, folder, server };
}

for (const place of ["folder", "server"]) {
  describe(`publishing to a ${place}`, () => {
    async function setUp(t) {
      const { work, folder } = place === "server" ? await withServer(t) : { work: sandbox(t) };
      if (folder) work.env.BALL_TOKEN = await createToken(folder, "alice");
      const list = async () => (await openAdapter(adapterOptionsIn(work)).list(UNITS))?.releases;
      return { work, list, client: await openNativeClient(adapterOptionsIn(work)) };
    }

    test("lists what the module says, never changes a version, and yanks", async (t) => {
      const { work, client, list } = await setUp(t);
      const imports = [
        registryImport("x", "npm", "@acme/x", "^1"),
        { name: "y", git: { url: "ssh://git@127.0.0.1/y" } },
      ];
      const module = moduleOf(
        moduleFile("units", [fn("hello", [], print(str("hi")))], { moduleImports: imports }),
      );
      assert.equal(await client.publish(UNITS, module), "published");
      assert.equal(await client.publish({ ...UNITS, name: "Units" }, module), "unchanged");
      await assert.rejects(
        client.publish({ ...UNITS, version: "1.0.0+b" }, moduleOf(moduleFile("units"))),
        { status: 409, hint: /raise/ },
      );

      const [release] = await list();
      assert.equal(release.integrity, moduleIntegrity(module));
      assert.deepEqual(
        release.imports,
        imports.map((json) => fromJson(ModuleImportSchema, json)),
      );
      assert.deepEqual(
        work.readJson("../ball-home/registry/v1/packages/units/index.json").versions[0]
          .capabilities,
        ["io"],
      );

      await work.ball("yank", "units@1.0.0");
      assert.equal((await list())[0].withdrawn, "yanked");
      assert.ok(
        await openAdapter(adapterOptionsIn(work)).downloadByIntegrity(UNITS, release.integrity),
      );
      await client.yank(UNITS, { undo: true });
      assert.equal((await list())[0].withdrawn, undefined);
      await assert.rejects(client.yank({ ...UNITS, version: "2.0.0" }), {
        code: "not-found",
        hint: /1\.0\.0/,
      });
    });

    test("refuses what nobody else could use", async (t) => {
      const { client, list } = await setUp(t);
      for (const [moduleImport, message] of [
        [{ name: "a", file: { path: "../a" } }, /"a" is a file/],
        [
          {
            name: "a",
            inline: { json: JSON.stringify(importing("a", { name: "b", file: { path: "b" } })) },
          },
          /"b" is a file/,
        ],
        [{ name: "a", registry: { registryUrl: "../registry" } }, /publisher's machine/],
        [{ name: "a", http: { url: "http://me:secret@127.0.0.1/a" } }, /credential/],
        [
          { name: "a", http: { url: "http://127.0.0.1/a", headers: { "X-Api-Key": "k" } } },
          /credential/,
        ],
        [registryImport("a", "ball", "a", "one or two"), /one or two/],
      ]) {
        await assert.rejects(client.publish(UNITS, moduleOf(importing("units", moduleImport))), {
          code: "publish",
          message,
        });
      }
      for (const release of [
        { name: "../x" },
        { name: "nul" },
        { version: "v1.0.0" },
        { version: "1.0" },
      ]) {
        await assert.rejects(
          client.publish({ ...UNITS, ...release }, moduleOf(moduleFile("units"))),
          { status: 400 },
        );
      }
      assert.equal(await list(), undefined);
    });
  });
}

test("a whole graph takes two requests and one cache write, and then lists offline", async (t) => {
  const { work, folder, server } = await withServer(t);
  writeRegistryFolder(folder, [...chain(60), ["other", "1.0.0", moduleFile("other")]]);
  const options = adapterOptionsIn(work);
  const writes = t.mock.method(options.cache, "write").mock;
  const adapter = openAdapter(options);
  assert.equal((await downloadAll(adapter, await walk(adapter))).length, 60);
  assert.deepEqual(
    server.requests.map(({ path }) => path),
    ["/v1/batch/listings", "/v1/batch/modules"],
  );
  await walk(openAdapter(options));
  assert.equal(writes.callCount(), 1);

  await openAdapter(options).list({ name: "other" });
  server.requests.length = 0;
  assert.equal((await walk(openAdapter({ ...options, offline: true }))).length, 60);
  assert.deepEqual(server.requests, []);
});

test("the server sees a change that another process makes in its folder", async (t) => {
  const { work, folder } = await withServer(t);
  const options = adapterOptionsIn(work);
  writeRegistryFolder(folder, chain(1));
  await walk(openAdapter(options));
  await work.run(process.execPath, [BALL, "yank", "p0@1.0.0"], { env: { BALL_REGISTRY: folder } });
  assert.equal((await walk(openAdapter(options)))[0][1].withdrawn, "yanked");
});

test("batches get through faults, and one bad file fails only its own package", async (t) => {
  const { work, folder } = await withServer(t, { fault: failFirstRequests(1, ["503", "cut-off"]) });
  writeRegistryFolder(folder, chain(4));
  const adapter = openAdapter(adapterOptionsIn(work));
  const releases = await walk(adapter);
  const fileOf = ([, { integrity }]) => `${folder}/v1/modules/${integrity.slice(7)}.ball.bin`;
  work.write({
    [fileOf(releases[1])]: work.readBytes(fileOf(releases[0])),
    [`${folder}/v1/packages/p3/index.json`]: "{",
  });
  work.remove(fileOf(releases[2]));
  const results = await Promise.allSettled(
    releases.map(([name, release]) => adapter.download({ name }, release)),
  );
  assert.deepEqual(
    results.map(({ reason }) => reason?.code),
    [undefined, "integrity", "network", undefined],
  );
  assert.ok(await openAdapter(adapterOptionsIn(work)).list({ name: "p0" }));
});

test("a static host costs one failed request, and says that it takes no uploads", async (t) => {
  const work = sandbox(t);
  const host = await serveRegistry(t, work, "ball");
  for (const release of chain(5)) host.add(...release);
  const adapter = openAdapter(adapterOptionsIn(work));
  await downloadAll(adapter, await walk(adapter));
  assert.deepEqual(
    host.requests.filter(({ status }) => status !== 200).map(({ method }) => method),
    ["POST"],
  );
  const client = await openNativeClient(adapterOptionsIn(work));
  await assert.rejects(client.publish(UNITS, moduleOf(moduleFile("units"))), /only serves files/);
});

test("a dependency's registry_url gets no BALL_TOKEN and cannot be a folder", async (t) => {
  const work = sandbox(t);
  const own = await serveRegistry(t, work, "ball");
  const other = await startStaticRegistry(t);
  writeRegistryFolder(work.path("private"), chain(1));
  work.env.BALL_TOKEN = "secret";
  const adapter = openAdapter(adapterOptionsIn(work));
  await adapter.list({ name: "p0" });
  await adapter.list({ name: "p0", registryUrl: other.url });
  const sentTo = ({ requests }) => [
    ...new Set(requests.map(({ headers }) => headers.authorization)),
  ];
  assert.deepEqual([sentTo(own), sentTo(other)], [["Bearer secret"], [undefined]]);
  for (const registryUrl of [work.path("private"), `file://${work.path("private")}`, "private"]) {
    await assert.rejects(adapter.list({ name: "p0", registryUrl }), { code: "configuration" });
  }
});

test("login checks a token and saves it privately; ownership and revoking then hold", async (t) => {
  const { work, folder } = await withServer(t);
  const token = async (...args) =>
    (await work.ball("registry", "token", "--dir", folder, ...args)).stdout;
  const login = (input) => work.run(process.execPath, [BALL, "login"], { input });
  const publish = async () =>
    (await openNativeClient(adapterOptionsIn(work))).publish(UNITS, moduleOf(moduleFile("units")));
  await assert.rejects(publish(), { message: /no credential was sent/, hint: /ball login/ });
  assert.equal((await login("wrong\n")).code, 1);
  assert.equal(work.exists("../ball-home/credentials.json"), false);

  const secret = await token("alice");
  assert.match((await login(secret)).stdout, /as alice/);
  assert.equal(statSync(work.path("../ball-home/credentials.json")).mode & 0o777, 0o600);
  assert.ok(!work.read(`${folder}/private/tokens.json`).includes(secret.trim()));
  assert.equal(await publish(), "published");

  work.env.BALL_TOKEN = await createToken(folder, "bob");
  await assert.rejects(publish(), /belongs to alice.*BALL_TOKEN/);
  assert.match((await work.tryBall("yank", "units@1.0.0")).stderr, /belongs to alice/);
  delete work.env.BALL_TOKEN;
  await token("alice", "--revoke");
  await assert.rejects(publish(), /revoked.*credentials\.json/);
  assert.deepEqual(
    JSON.parse(await token("--list", "--json")).map(({ user }) => user),
    ["bob"],
  );
});
