import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { moduleFile, registryImport } from "../../fixtures/harness/ball-json.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { assertSuccess, CLOSED_URL, sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import { failFirstRequests, json, startServer } from "../../fixtures/registries/server.ts";
import { openAdapter } from "./adapter.ts";
import { defaultNpmRegistry, loadNpmConfig } from "./config.ts";

const UNITS = moduleFile("units", [], {
  moduleImports: [{ name: "std" }, registryImport("text", "pub", "text", "^1.0.0")],
});

const list = async (work, name = "units") =>
  (await openAdapter(adapterOptionsIn(work))).list({ name });

async function fetchModule(work, name = "units") {
  const adapter = await openAdapter(adapterOptionsIn(work));
  const { releases } = await adapter.list({ name });
  return (await adapter.download({ name }, releases[0])).modulePath;
}

describe("listings", () => {
  test("carry hints, tags and deprecations; a malformed hint counts as none", async (t) => {
    const work = sandbox(t);
    const npm = await serveRegistry(t, work, "npm");
    npm.add("units", "1.0.0", UNITS, { deprecated: "use 2" });
    npm.add("units", "2.0.0-rc.1", UNITS, { tag: "next", hint: false });
    const malformed = [
      "text",
      { imports: 1 },
      { imports: [null] },
      { imports: [{ registry: { registry: 99 } }] },
    ];
    malformed.forEach((hint, index) => npm.add("units", `0.0.${index}`, UNITS, { hint }));
    npm.add("units", "one", UNITS);

    const {
      releases: [first, ...others],
      tags,
    } = await list(work);
    assert.deepEqual(
      first.imports.map(({ name, source }) => [name, source.value.version]),
      [["text", "^1.0.0"]],
    );
    assert.equal(first.deprecated, true);
    assert.deepEqual(
      others.map(({ imports }) => imports),
      Array(5).fill(undefined),
    );
    assert.deepEqual(tags, { latest: "1.0.0", next: "2.0.0-rc.1" });
  });

  test("a package that was unpublished is missing", async (t) => {
    const work = sandbox(t);
    await serveRegistry(t, work, "npm", { fault: () => json({ time: { unpublished: {} } }) });
    assert.equal(await list(work), undefined);
  });

  test("an old version is checked by its SHA-1", async (t) => {
    const work = sandbox(t);
    const release = (await serveRegistry(t, work, "npm")).add("units", "1.0.0", UNITS);
    delete release.dist.integrity;
    assert.equal(await fetchModule(work), "module.ball.json");
    release.dist.shasum = "0".repeat(40);
    await assert.rejects(fetchModule(work), { code: "integrity" });
  });

  test("a mirror's links to the default registry are fetched from the mirror", async (t) => {
    const work = sandbox(t);
    work.env.HTTPS_PROXY = CLOSED_URL;
    const { dist } = (await serveRegistry(t, work, "npm")).add("units", "1.0.0", UNITS);
    dist.tarball = `${await defaultNpmRegistry()}units/-/units-1.0.0.tgz`;
    assert.equal(await fetchModule(work), "module.ball.json");
  });
});

describe(".npmrc", () => {
  test("variables beat the project's file, which beats the user's, which beats the global one", async (t) => {
    const work = sandbox(t, {
      ".npmrc": "registry=http://project.test\n@acme:registry=http://scope.test/npm/",
      "../home/.npmrc": "registry=http://user.test",
      "prefix/etc/npmrc": "registry=http://global.test",
    });
    Object.assign(work.env, {
      npm_config_registry: undefined,
      npm_config_globalconfig: undefined,
      NPM_CONFIG_REGISTRY: "http://variable.test",
      PREFIX: work.path("prefix"),
    });
    const registryFor = async (name, options) => {
      const config = await loadNpmConfig(adapterOptionsIn(work.folder("member"), options));
      return (await config.registryFor(name)).url;
    };
    const inManifest = { registries: { npm: "http://manifest.test" } };
    assert.equal(await registryFor("units", inManifest), "http://manifest.test");
    assert.equal(await registryFor("@acme/units", inManifest), "http://scope.test/npm");
    assert.equal(await registryFor("@other/units"), "http://variable.test");
    delete work.env.NPM_CONFIG_REGISTRY;
    const levels = { project: ".npmrc", user: "../home/.npmrc", global: "prefix/etc/npmrc" };
    for (const [level, file] of Object.entries(levels)) {
      assert.equal(await registryFor("units"), `http://${level}.test`);
      work.remove(file);
    }
    assert.equal(`${await registryFor("units")}/`, await defaultNpmRegistry());
  });

  test("the longest key gives the credential, which stays on its host and port", async (t) => {
    const lines = [
      "//a.test/npm/:_authToken=${TOKEN}",
      "//a.test/npm/team:_auth=dTpw",
      "//b.test/:username=u",
      "//b.test/:_password=cTI=",
    ];
    const work = sandbox(t, { ".npmrc": lines.join("\n") });
    Object.assign(work.env, { npm_config_registry: "https://a.test/npm/", TOKEN: "t0ken" });
    const { authority } = await (await loadNpmConfig(adapterOptionsIn(work))).registryFor("units");
    const expected = {
      "https://a.test/npm/units": "Bearer t0ken",
      "https://a.test/npm/team/units": "Basic dTpw",
      "https://a.test/files/units.tgz": "Bearer t0ken",
      "https://b.test/units.tgz": "Basic dTpxMg==",
      "https://a.test:8443/npm/units": undefined,
      "http://a.test/npm/units": undefined,
      "https://c.test/npm/units": undefined,
    };
    for (const [url, header] of Object.entries(expected)) {
      assert.equal(authority.credentialFor(new URL(url))?.headers.authorization, header, url);
    }
  });

  test("a dependency cannot have a token sent in the clear", async (t) => {
    const work = sandbox(t, { ".npmrc": "//a.test/:_authToken=t0ken" });
    const isSent = async () => {
      const config = await loadNpmConfig(adapterOptionsIn(work));
      const { authority } = await config.registryFor("units", "http://a.test");
      return authority.credentialFor(new URL("http://a.test/units")) !== undefined;
    };
    assert.equal(await isSent(), false);
    work.env.npm_config_registry = "http://a.test";
    assert.equal(await isSent(), true);
  });

  test("a refusal says when the token's variable is not set", async (t) => {
    const work = sandbox(t);
    const npm = await serveRegistry(t, work, "npm", { token: "t0ken" });
    work.write({ ".npmrc": `${npm.url.slice("http:".length)}/:_authToken=\${NPM_TOKEN}` });
    await assert.rejects(list(work), { message: /the variable NPM_TOKEN is not set/ });
  });

  test("its own proxy is used", async (t) => {
    const work = sandbox(t);
    const proxy = await startServer(t, () => json({ versions: {} }));
    work.write({ ".npmrc": `proxy=${proxy.url}` });
    assert.deepEqual((await list(work)).releases, []);
    assert.equal(proxy.requests[0].path, `${CLOSED_URL}/units`);
  });
});

describe("a registry with a private CA", needs("openssl"), () => {
  async function certificate(work, name) {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${name}
      -addext subjectAltName=IP:127.0.0.1 -keyout ${name}.key -out ${name}.pem`;
    assertSuccess(await work.run("openssl", request.split(/\s+/)));
    return { key: work.read(`${name}.key`), cert: work.read(`${name}.pem`) };
  }

  async function setUp(t, { wantsCertificate = false } = {}) {
    const work = sandbox(t);
    const tls = await certificate(work, "server");
    if (wantsCertificate) {
      Object.assign(tls, { requestCert: true, ca: (await certificate(work, "client")).cert });
    }
    const npm = await serveRegistry(t, work, "npm", { tls });
    const release = npm.add("@acme/units", "1.0.0", UNITS);
    const fetchWith = (...lines) =>
      fetchModule(work.write({ ".npmrc": lines.join("\n") }), "@acme/units");
    return { work, tls, npm, release, fetchWith, key: `${npm.url.slice("https:".length)}/` };
  }

  test("is trusted through cafile, ca or strict-ssl, and not otherwise", async (t) => {
    const { work, tls, fetchWith } = await setUp(t);
    await certificate(work, "other");
    for (const line of ["", "cafile=other.pem"]) {
      await assert.rejects(fetchWith(line), {
        message: /certificate is not trusted/,
        hint: /cafile/,
      });
    }
    for (const line of [
      "cafile=server.pem",
      `ca[]=${JSON.stringify(tls.cert)}`,
      "strict-ssl=false",
    ]) {
      assert.equal(await fetchWith(line), "module.ball.json");
    }
  });

  test("gets the client certificate that is set for it", async (t) => {
    const { fetchWith, key } = await setUp(t, { wantsCertificate: true });
    const lines = ["cafile=server.pem", `${key}:certfile=client.pem`, `${key}:keyfile=client.key`];
    assert.equal(await fetchWith(...lines), "module.ball.json");
    await assert.rejects(fetchWith(lines[0]), { code: "network" });
  });

  test("keeps the rules on faults, refusals and redirects", async (t) => {
    const { work, tls, npm, release, fetchWith, key } = await setUp(t);
    Object.assign(npm, { token: "t0ken", fault: failFirstRequests(1, ["503", "cut-off"]) });
    await assert.rejects(fetchWith("cafile=server.pem"), { code: "credentials" });
    const lines = ["cafile=server.pem", `${key}:_authToken=t0ken`];
    assert.equal(await fetchWith(...lines), "module.ball.json");
    assert.equal(await list(work, "missing"), undefined);

    const fault = ({ attempt }) => ["stall", "cut-off", "reset"][attempt - 1];
    const storage = await startServer(t, () => ({ body: release.archive }), { tls, fault });
    work.env.BALL_HTTP_TIMEOUT = "1";
    npm.fault = ({ path }) =>
      path.endsWith(".tgz") && { status: 302, headers: { location: storage.url } };
    assert.equal(await fetchWith(...lines), "module.ball.json");
    assert.deepEqual(
      [...new Set(storage.requests.map(({ headers }) => headers.authorization))],
      [undefined],
    );
  });
});
