import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import { openAdapter } from "./adapter.ts";
import { findNugetFeeds } from "./config.ts";

const address = { name: "acme.units" };
const VERSIONS = ["1.0.0", "1.1.0", "2.0.0-RC.1+build"];

for (const [shape, options, expected] of [
  ["linked pages", { pageSize: 2 }, VERSIONS],
  [
    "no registrations",
    { without: ["RegistrationsBaseUrl/3.6.0"] },
    ["1.0.0", "1.1.0", "2.0.0-rc.1"],
  ],
  ["no catalog", { without: ["Catalog/3.0.0"] }, VERSIONS],
]) {
  test(`a feed with ${shape} is listed and fetched from`, async (t) => {
    const work = sandbox(t);
    const nuget = await serveRegistry(t, work, "nuget", options);
    for (const version of VERSIONS) {
      nuget.add("Acme.Units", version, moduleFile("units"), { files: { "a%20b.txt": "" } });
    }
    const adapter = openAdapter(adapterOptionsIn(work));
    const { releases } = await adapter.list(address);
    assert.deepEqual(
      releases.map(({ version }) => version),
      expected,
    );
    assert.ok((await adapter.download(address, releases[2])).paths().includes("a b.txt"));
  });
}

const sources = (...names) =>
  names.map((name) => `<add key="${name}" value="https://${name}.test/index.json" />`).join("");
const config = (xml) => `<configuration>${xml}</configuration>`;

function feedsIn(t, files, variables) {
  const work = sandbox(t, files);
  Object.assign(work.env, { BALL_NUGET_REGISTRY: undefined }, variables);
  return (id) => findNugetFeeds(adapterOptionsIn(work.folder("app")), id);
}
const hostsOf = (feeds) => feeds.map(({ url }) => new URL(url).hostname.replace(".test", ""));

test("files merge, nearest first, and can clear or disable sources", async (t) => {
  const feeds = feedsIn(t, {
    "../home/.nuget/NuGet/NuGet.Config": config(
      `<packageSources>${sources("user")}</packageSources>`,
    ),
    "NUGET.CONFIG": config(`<packageSources><clear />${sources("team", "old")}</packageSources>`),
    "app/nuget.config": config(`<packageSources>${sources("app")}</packageSources>
      <disabledPackageSources><add key="Old" value="true" /></disabledPackageSources>`),
  });
  assert.deepEqual(hostsOf(await feeds("units")), ["app", "team"]);
});

test("source mapping keeps a package to its best pattern's sources", async (t) => {
  const mapped = (key, pattern) =>
    `<packageSource key="${key}"><package pattern="${pattern}" /></packageSource>`;
  const feeds = feedsIn(t, {
    "NuGet.Config": config(`<packageSources><clear />${sources("public", "team")}</packageSources>
      <packageSourceMapping>${mapped("public", "A*")}${mapped("team", "Acme.*")}</packageSourceMapping>`),
  });
  assert.deepEqual(hostsOf(await feeds("acme.units")), ["team"]);
  assert.deepEqual(hostsOf(await feeds("another")), ["public"]);
  await assert.rejects(feeds("unmapped"), { code: "configuration", hint: /BALL_NUGET_REGISTRY/ });
});

test("a login in a variable beats the file's, and an encrypted one is reported", async (t) => {
  const encrypted = (name) =>
    `<${name}><add key="Username" value="me" /><add key="Password" value="AQAA" /></${name}>`;
  const xml = `<packageSources><clear />${sources("a", "b")}</packageSources>
    <packageSourceCredentials>${encrypted("a")}${encrypted("b")}</packageSourceCredentials>`;
  const feeds = feedsIn(
    t,
    { "NuGet.Config": config(xml) },
    { NuGetPackageSourceCredentials_a: "Username=u;Password=p" },
  );
  const [a, b] = (await feeds("units")).map(
    ({ url, authority }) =>
      () =>
        authority.credentialFor(new URL(url)),
  );
  assert.equal(a().headers.authorization, "Basic dTpw");
  assert.throws(b, { message: /encrypted/ });
});
