import assert from "node:assert/strict";
import { test } from "node:test";
import { AWKWARD_TEXT, libraryFiles } from "../../fixtures/harness/packages.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import { serveRegistry } from "../../fixtures/registries/index.ts";
import { serveForUploads } from "../../fixtures/registries/logins.ts";
import { startServer } from "../../fixtures/registries/server.ts";

test("on npm, only the highest stable version becomes latest", async (t) => {
  const library = sandbox(t);
  const npm = await serveForUploads(t, library, "npm");
  const targets = { js: { name: "@acme/geometry" } };
  const publish = (version, ...flags) =>
    library.write(libraryFiles({ version, targets })).tryBall("publish", "--to", "npm", ...flags);
  for (const version of ["2.0.0", "3.0.0-beta.1", "1.4.1"]) assertSuccess(await publish(version));
  assert.match((await publish("2.0.0")).stdout, /^Already published/);
  assert.equal((await publish("3.0.0-rc.1", "--tag", "latest")).code, 2);
  assertSuccess(await publish("3.0.0-rc.1", "--tag", "candidate"));

  const listing = await (await fetch(`${npm.url}/@acme%2fgeometry`)).json();
  assert.deepEqual(listing["dist-tags"], {
    latest: "2.0.0",
    next: "3.0.0-beta.1",
    "release-1.4": "1.4.1",
    candidate: "3.0.0-rc.1",
  });
  const { description, ball } = listing.versions["2.0.0"];
  assert.deepEqual([description, ball], [AWKWARD_TEXT, { imports: [] }]);

  library.write({ "../home/.npmrc": npm.npmrc.replace(npm.token, "revoked") });
  assert.match((await publish("4.0.0", "--dry-run")).stderr, /does not know the token/);
});

test("npm's one-time password is asked for, and its token follows no redirect", async (t) => {
  const library = sandbox(t, libraryFiles());
  const elsewhere = await startServer(t, () => ({ status: 201 }));
  const npm = await serveRegistry(t, library, "npm");
  library.write({ ".npmrc": `${npm.url.slice("http:".length)}/:_authToken=secret\n` });
  npm.fault = ({ method, headers }) => {
    if (method !== "PUT") return undefined;
    return headers["npm-otp"] === "123456"
      ? { status: 307, headers: { location: elsewhere.url } }
      : { status: 401, headers: { "www-authenticate": "OTP" } };
  };
  assert.match((await library.tryBall("publish", "--to", "npm")).stderr, /add --otp/);
  const { stderr } = await library.tryBall("publish", "--to", "npm", "--otp", "123456");
  assert.match(stderr, /it redirects to/);
  assert.deepEqual(elsewhere.requests, []);
});
