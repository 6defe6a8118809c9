// The registry among real parts: as its own process, behind nginx, and in a browser.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { openPage } from "../fixtures/harness/browser.ts";
import { moduleFile, registryImport } from "../fixtures/harness/ball-json.ts";
import { findProgram, needs } from "../fixtures/harness/needs.ts";
import { BALL, REPOSITORY, sandbox } from "../fixtures/harness/sandbox.ts";
import { moduleOf } from "../fixtures/registries/native.ts";
import { startServer } from "../fixtures/registries/server.ts";
import { openNativeClient } from "../registry-adapters/native/client.ts";
import { createToken } from "./tokens.ts";

async function serve(t, work) {
  const { child, done } = work.start(process.execPath, [
    BALL,
    "registry",
    "serve",
    "--dir",
    "registry",
    "--port",
    "0",
  ]);
  t.after(() => child.kill("SIGKILL"));
  const [firstLine] = await Promise.race([
    once(child.stdout, "data"),
    done.then(({ stderr }) => assert.fail(stderr)),
  ]);
  return { child, done, url: String(firstLine).trim() };
}

async function publishSamples(work, description = "Lengths and weights") {
  const client = await openNativeClient({
    environment: work.environment(),
    registries: { ball: work.path("registry") },
  });
  const publish = (name, version, rest) =>
    client.publish({ name, version }, moduleOf(moduleFile(name, [], rest)));
  for (const version of ["1.0.0", "1.1.0", "1.2.0"]) {
    await publish("units", version, { description });
  }
  await publish("shapes", "2.0.0", {
    moduleImports: [registryImport("units", "ball", "units", "^1.0.0")],
  });
  await client.yank({ name: "units", version: "1.2.0" });
}

test("a kill in mid-publish leaves a whole index with every acknowledged version", async (t) => {
  const work = sandbox(t);
  const headers = { authorization: `Bearer ${await createToken(work.path("registry"), "alice")}` };
  const acknowledged = [];
  let count = 0;
  const publish = async (url) => {
    const version = `1.0.${count++}`;
    const body = JSON.stringify(moduleFile("units", [], { description: version }));
    assert.equal(
      (await fetch(`${url}/v1/packages/units/${version}`, { method: "PUT", headers, body })).status,
      201,
    );
    acknowledged.push(version);
  };
  const publishUntilCut = async (url) => {
    for (;;) await publish(url);
  };
  for (const delay of [3, 17, 41, 90]) {
    const { child, url } = await serve(t, work);
    await publish(url);
    const publishers = Promise.allSettled([1, 2, 3, 4].map(() => publishUntilCut(url)));
    await sleep(delay);
    child.kill("SIGKILL");
    for (const { reason } of await publishers) assert.equal(reason.name, "TypeError", reason);
    const { versions } = work.readJson("registry/v1/packages/units/index.json");
    assert.deepEqual(
      acknowledged.filter((each) => !versions.some(({ version }) => version === each)),
      [],
    );
    for (const { integrity } of versions) {
      assert.ok(work.exists(`registry/v1/modules/${integrity.slice(7)}.ball.bin`));
    }
  }
});

test("SIGTERM lets an upload that is under way finish", async (t) => {
  const work = sandbox(t);
  const token = await createToken(work.path("registry"), "alice");
  const { child, done, url } = await serve(t, work);
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
  const headers = { authorization: `Bearer ${token}`, expect: "100-continue" };
  const upload = request(`${url}/v1/packages/units/1.0.0`, { method: "PUT", headers });
  await once(upload, "continue");
  child.kill("SIGTERM");
  while (
    await fetch(`${url}/health`).then(
      ({ ok }) => ok,
      () => false,
    )
  ) {
    await sleep(10);
  }
  const [reply] = await once(upload.end(JSON.stringify(moduleFile("units"))), "response");
  assert.deepEqual([reply.resume().statusCode, (await done).code], [201, 0]);
});

test("a project resolves from nginx, set up as the manual says", needs("nginx"), async (t) => {
  const work = sandbox(t, { "ball.yaml": "name: app\ndependencies: { shapes: ^2.0.0 }" });
  await publishSamples(work);
  await createToken(work.path("registry"), "alice");
  const { url, close } = await startServer(undefined, () => undefined);
  await close();
  const manual = readFileSync(join(REPOSITORY, "docs/native-registry.md"), "utf8");
  const site = /```nginx\n(.*?)```/s
    .exec(manual)[1]
    .replace("8080", new URL(url).host)
    .replace("/srv/ball", work.path("registry"));
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (each) => `${each}_temp_path .;`,
  );
  work.write({
    "nginx.conf": `daemon off; master_process off; pid nginx.pid; events {} http { access_log off; ${temporary.join(" ")} ${site} }`,
  });
  const nginx = work.start(findProgram("nginx"), [
    "-p",
    work.root,
    "-c",
    "nginx.conf",
    "-e",
    "stderr",
  ]);
  t.after(() => nginx.child.kill());
  while (!(await fetch(url).catch(() => false))) {
    if (nginx.child.exitCode !== null) assert.fail((await nginx.done).stderr);
    await sleep(20);
  }

  work.env.BALL_REGISTRY = url;
  await work.ball("resolve");
  assert.deepEqual(
    work.readJson("ball.lock.json").packages.map(({ resolvedVersion }) => resolvedVersion),
    ["2.0.0", "1.1.0"],
  );
  assert.equal((await fetch(`${url}/private/tokens.json`)).status, 404);
});

test(
  "the pages can be searched and followed, and a publisher's text stays text",
  needs("chromium"),
  async (t) => {
    const work = sandbox(t);
    const description = `Lengths <img src=x> </td><script>document.title = "ran"</script> & "weights"`;
    await publishSamples(work, description);
    const { url } = await serve(t, work);
    const page = await openPage(t);
    const column = (number) => page.locator(`tbody td:nth-child(${number})`).allInnerTexts();

    await page.goto(url);
    assert.deepEqual(
      [await column(1), await column(3)],
      [
        ["shapes", "units"],
        ["", description],
      ],
    );
    await page.getByRole("searchbox").fill('"WEIGHTS" <img');
    await page.keyboard.press("Enter");
    await page.waitForURL(/q=/);
    assert.deepEqual(await column(1), ["units"]);
    assert.equal(await page.getByRole("searchbox").inputValue(), '"WEIGHTS" <img');

    await page.goto(`${url}/packages/shapes`);
    await page.getByRole("link", { name: "units@^1.0.0" }).click();
    await page.waitForURL(/units$/);
    assert.equal(await page.locator("pre").innerText(), "ball add units@^1.1.0");
    assert.deepEqual(await column(1), ["1.2.0 yanked", "1.1.0", "1.0.0"]);
    assert.equal(await page.locator("img, script").count(), 0);
  },
);
