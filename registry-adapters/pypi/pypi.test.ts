import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { tarGz } from "../../fixtures/registries/contents.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import { startPypiRegistry } from "../../fixtures/registries/pypi.ts";
import { json } from "../../fixtures/registries/server.ts";
import { openAdapter } from "./adapter.ts";

const UNITS = moduleFile("units");
const address = { name: "acme-units" };

for (const html of [false, true]) {
  test(`each version is its best file that is not yanked, on a page in ${html ? "HTML" : "JSON"}`, async (t) => {
    const work = sandbox(t);
    const pypi = await serveRegistry(t, work, "pypi", { html });
    const addSdist = (version) =>
      pypi.add(address.name, version, undefined, {
        filename: `Acme-Units-${version}.tar.gz`,
        archive: tarGz({ "src/other_name/module.ball.json": UNITS }, "top/"),
      });
    addSdist("1.0");
    pypi.add(address.name, "1.0.0", UNITS);
    pypi.add(address.name, "2.0b1", UNITS, { withdrawn: true });
    const sdist = addSdist("2.0b1");
    pypi.add(address.name, "3.0", UNITS, {
      withdrawn: true,
      filename: "Acme.Units-3.0-1-cp311-cp311-linux_x86_64.whl",
    });
    pypi.add(address.name, "4.0", UNITS, { filename: "stranger-4.0-py3-none-any.whl" });

    const adapter = openAdapter(adapterOptionsIn(work));
    const { releases } = await adapter.list(address);
    const found = releases.map(async (release) => [
      release.version,
      release.withdrawn,
      (await adapter.download(address, release)).modulePath,
    ]);
    assert.deepEqual(await Promise.all(found), [
      ["1.0.0", undefined, "acme_units/module.ball.json"],
      ["2.0b1", undefined, "src/other_name/module.ball.json"],
      ["3.0", "yanked", "acme_units/module.ball.json"],
    ]);
    sdist.archive = tarGz({});
    await assert.rejects(adapter.download(address, releases[1]), { message: /checksum sha256/ });
  });
}

test("the first index that knows a name owns it, and extra indexes come first", async (t) => {
  const work = sandbox(t);
  const [main, empty, extra] = [
    await serveRegistry(t, work, "pypi"),
    await startPypiRegistry(t),
    await startPypiRegistry(t),
  ];
  main.add("units", "9.0", UNITS);
  main.add("text", "2.0", UNITS);
  extra.add("units", "1.0", UNITS);
  work.write({
    "pip.conf": `[install]\nextra_index_url:\n  ${empty.indexUrl} # ours\n  "${extra.indexUrl}"\n`,
  });
  work.env.PIP_CONFIG_FILE = work.path("pip.conf");
  const adapter = openAdapter(adapterOptionsIn(work));
  const versions = async (name) =>
    (await adapter.list({ name })).releases.map(({ version }) => version);
  assert.deepEqual([await versions("units"), await versions("text")], [["1.0"], ["2.0"]]);
});

test("a newer version of the index's format is refused", async (t) => {
  const work = sandbox(t);
  await serveRegistry(t, work, "pypi", {
    fault: () => json({ meta: { "api-version": "2.0" }, files: [] }),
  });
  await assert.rejects(openAdapter(adapterOptionsIn(work)).list(address), {
    message: /version 1 of/,
  });
});
