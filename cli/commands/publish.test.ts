import assert from "node:assert/strict";
import { test } from "node:test";
import { call, fn, int, moduleFile } from "../../fixtures/harness/ball-json.ts";
import { libraryFiles } from "../../fixtures/harness/packages.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { serveForUploads } from "../../fixtures/registries/logins.ts";
import { startNativeServer } from "../../fixtures/registries/native.ts";
import { createToken } from "../../registry/tokens.ts";

const release = (version, ...names) => ({
  "ball.yaml": `name: units\nversion: ${version}\n`,
  "src/units.ball.json": moduleFile(
    "units",
    names.map((name) => fn(name, [], int(1))),
  ),
});

const indexOf = (folder, name) => `${folder.env.BALL_HOME}/registry/v1/packages/${name}/index.json`;
const versionsOf = (folder, name) => folder.readJson(indexOf(folder, name)).versions;

async function failure(folder, ...args) {
  const { code, stderr } = await folder.tryBall("publish", ...args);
  assert.equal(code, 1, stderr);
  return stderr;
}

test("with no set-up, a library goes to the folder registry, once", async (t) => {
  const units = sandbox(t, release("1.0.0", "metres"));
  const address = `${units.env.BALL_HOME}/registry`;
  const preview = await units.ball("publish", "--dry-run");
  assert.match(
    preview.stdout,
    /^Would publish units 1.0.0 to ball .*\n {2}module.ball.bin +\d+ B\n/,
  );
  assert.ok(!units.exists(indexOf(units, "units")));

  assert.equal(
    (await units.ball("publish")).stdout,
    `Published units 1.0.0 to ball (${address})\n`,
  );
  assert.match((await units.ball("publish")).stdout, /^Already published units 1.0.0/);
  units.write(release("1.0.0", "metres", "feet"));
  assert.match(await failure(units), /1.0.0 is already published, with other content\nhint: raise/);
  assert.equal(versionsOf(units, "units").length, 1);
});

test("a server needs a token that it accepts", async (t) => {
  const units = sandbox(t, release("1.0.0", "metres"));
  const folder = units.path("../served");
  Object.assign(units.env, (await startNativeServer(t, folder)).env);
  assert.match(await failure(units), /needs a credential\nhint: run `ball login`/);
  assert.match(
    (await units.ball("publish", "--dry-run")).stderr,
    /warning: .* will need a credential/,
  );
  units.env.BALL_TOKEN = "revoked";
  assert.match(await failure(units, "--dry-run"), /it refused the token in BALL_TOKEN/);
  units.env.BALL_TOKEN = await createToken(folder, "ada");
  await units.ball("publish");
  assert.equal(units.readJson(`${folder}/v1/packages/units/index.json`).versions.length, 1);
});

test("a workspace goes out in dependency order, with paths turned into ranges", async (t) => {
  const appManifest = (extra) =>
    `name: app\nversion: 1.0.0\ndependencies:\n  si: { path: ../units${extra} }\n`;
  const root = sandbox(t, {
    "ball.yaml": "workspace: [packages/*]\n",
    "packages/app/ball.yaml": appManifest(""),
    "packages/app/src/app.ball.json": moduleFile("app", [fn("run", [], call("si", "metres"))]),
  });
  root.folder("packages/units", release("2.0.0", "metres"));
  assert.match(await failure(root), /ball.yaml:4.*the path dependency "si" has no version/);
  assert.ok(!root.exists(indexOf(root, "units")));

  root.write({ "packages/app/ball.yaml": appManifest(", version: ^2.0.0") });
  const alone = await root.folder("packages/app").ball("publish", "--dry-run");
  assert.match(alone.stderr, /warning: the native registry has no units \^2.0.0 yet/);
  const { stdout, stderr } = await root.ball("publish");
  assert.doesNotMatch(stderr, /warning/);
  assert.deepEqual(stdout.match(/^Published \w+/gm), ["Published units", "Published app"]);
  assert.deepEqual(versionsOf(root, "app")[0].imports, [
    { name: "si", registry: { package: "units", version: "^2.0.0" } },
  ]);
});

test("a package needs a version, and must link", async (t) => {
  const units = sandbox(t, { ...release("1.0.0", "metres"), "ball.yaml": "name: units\n" });
  assert.match(await failure(units), /units has no version/);
  units.write({
    ...release("1.0.0"),
    "src/units.ball.json": moduleFile("units", [fn("metres", [], call("", "missing"))]),
  });
  assert.match(await failure(units), /missing/);
  assert.ok(!units.exists(indexOf(units, "units")));
});

test("a breaking change needs a bump that the caret stops at, or the flag", async (t) => {
  const units = sandbox(t);
  const publish = (files, ...flags) => units.write(files).ball("publish", ...flags);
  await publish(release("0.1.0", "metres", "feet"));
  await publish(release("0.2.0", "metres"));
  // The closest earlier release of a backport is not the newest one.
  const stderr = await failure(units.write(release("0.1.1", "metres")));
  assert.match(
    stderr,
    /0.1.1 breaks the public API of 0.1.0.*\n.*removed .*feet.*\n.*--allow-breaking/,
  );

  await publish(release("0.2.1-beta.1"), "--allow-breaking");
  assert.match(await failure(units.write(release("0.2.1"))), /breaks the public API of 0.2.0/);
});

test("names all that is missing, and uploads nowhere", async (t) => {
  const library = sandbox(t, release("1.0.0", "metres"));
  const pub = await serveForUploads(t, library, "pub");
  const stderr = await failure(library, "--to", "ball,npm,pub,pypi,maven,nuget");
  for (const pattern of [
    /^error: nothing was uploaded, because of 4 problems/,
    /to npm: .* needs a credential\n {2}hint: set \/\/127.0.0.1:9\/:_authToken/,
    /to pub: .* needs a `description`.*, a README.md.* and a LICENSE/,
    /to pypi: pip reads from .* but nothing says where to upload\n.*TWINE_REPOSITORY_URL/,
    /to nuget: .* needs a `description`.* and a credential\n.* set NUGET_API_KEY/,
  ]) {
    assert.match(stderr, pattern);
  }
  assert.deepEqual(pub.requests, []);
  assert.ok(!library.exists(indexOf(library, "units")));
  assert.match(await failure(library, "--to", "pub", "--offline"), /ball is offline/);
});

test("a version taken on one registry stops the upload to all", async (t) => {
  const library = sandbox(t, libraryFiles());
  const pypi = await serveForUploads(t, library, "pypi");
  const pub = await serveForUploads(t, library, "pub");
  pub.add("geometry", "1.0.0", moduleFile("other"));
  assert.match(
    await failure(library, "--to", "pypi,pub"),
    /geometry 1.0.0 to pub: .*other content/,
  );
  assert.deepEqual(
    [...pypi.requests, ...pub.requests].filter(({ method }) => method !== "GET"),
    [],
  );
});

test("a run that fails halfway says how far it got, and the next one finishes", async (t) => {
  const library = sandbox(t, libraryFiles());
  const pypi = await serveForUploads(t, library, "pypi");
  const pub = await serveForUploads(t, library, "pub");
  const to = ["--to", "ball,pypi,pub"];
  pypi.fault = ({ body }) =>
    body.includes('filename="geometry-1.0.0.tar.gz"') ? { status: 503 } : undefined;
  assert.match(
    await failure(library, ...to),
    /answered 503\n {2}published: +geometry 1.0.0 to ball\n {2}not published: .* pypi\n {2}not published: .* pub\n/,
  );

  pypi.fault = undefined;
  const { releases } = JSON.parse((await library.ball("publish", ...to, "--json")).stdout);
  assert.deepEqual(
    releases.map(({ status, files }) => [status, ...files.map(({ name }) => name)]),
    [
      ["already-published"],
      ["published", "geometry-1.0.0.tar.gz"],
      ["published", "geometry-1.0.0.pub.tar.gz"],
    ],
  );
  assert.deepEqual(pub.release("geometry", "1.0.0").pubspec.ball, { imports: [] });
  const form = Object.fromEntries(
    pypi.release("geometry", "geometry-1.0.0-py3-none-any.whl").parts,
  );
  assert.deepEqual(
    [form.filetype, form.license_expression, form.project_urls, form.requires_python],
    ["bdist_wheel", "MIT", "Repository, https://example.com/geometry?a=1&b=2", ">=3.10"],
  );
});

test("an upload whose reply is lost, or that is not listed yet, counts as published", async (t) => {
  const library = sandbox(t, libraryFiles());
  const pub = await serveForUploads(t, library, "pub");
  pub.fault = ({ path }) => (path.startsWith("/finish") ? "reset" : undefined);
  assert.match((await library.ball("publish", "--to", "pub")).stdout, /^Published/);

  pub.fault = ({ path }) => (path === "/api/packages/geometry" ? { status: 404 } : undefined);
  assert.match((await library.ball("publish", "--to", "pub")).stdout, /^Already published/);
  library.write({ "src/geometry.ball.json": moduleFile("geometry") });
  assert.match(await failure(library, "--to", "pub"), /the version is taken/);
});

test("a token that the registry refuses is found before any upload", async (t) => {
  const library = sandbox(t, libraryFiles());
  const pub = await serveForUploads(t, library, "pub");
  pub.fault = ({ path }) => (path.endsWith("/new") ? { status: 401 } : undefined);
  assert.match(
    await failure(library, "--to", "ball,pub"),
    /it refused the token in .*pub-tokens.json/,
  );
  assert.ok(!library.exists(indexOf(library, "geometry")));
});
