import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn } from "../../fixtures/registries/index.ts";
import { findPypiRepository } from "./pypi-config.ts";

const PYPIRC = `[pypi]
password = public
[team]
repository: https://team.test/upload/
username = me
password = private
`;

/** Only reads configuration: no request is made. */
async function destination(t, variables, pypirc = PYPIRC) {
  const folder = sandbox(t, { "../home/.pypirc": pypirc });
  Object.assign(folder.env, { PIP_INDEX_URL: "", PIP_CONFIG_FILE: "/dev/null", ...variables });
  const { uploadUrl, indexUrl, authority } = await findPypiRepository(adapterOptionsIn(folder));
  const header = authority.credentialFor(new URL(uploadUrl))?.headers.authorization;
  return [uploadUrl, indexUrl, header && atob(header.slice("Basic ".length))];
}

test("follows twine's variables and .pypirc", async (t) => {
  assert.deepEqual(await destination(t, {}), [
    "https://upload.pypi.org/legacy/",
    "https://pypi.org/simple",
    "__token__:public",
  ]);
  assert.deepEqual(await destination(t, { TWINE_REPOSITORY: "team" }), [
    "https://team.test/upload/",
    "https://team.test/upload/simple",
    "me:private",
  ]);
  assert.deepEqual(
    await destination(t, { TWINE_REPOSITORY_URL: "https://b.test/legacy/", TWINE_PASSWORD: "t" }),
    ["https://b.test/legacy/", "https://b.test/simple", "__token__:t"],
  );
  await assert.rejects(destination(t, { TWINE_REPOSITORY: "other" }), /does not have/);
});

test("a private index never leads to the public one, nor gets its token", async (t) => {
  assert.deepEqual(await destination(t, { BALL_PYPI_REGISTRY: "https://team.test/simple" }), [
    "https://team.test/upload/",
    "https://team.test/simple",
    "me:private",
  ]);
  assert.deepEqual(await destination(t, { BALL_PYPI_REGISTRY: "https://b.test/simple" }), [
    "https://b.test/legacy/",
    "https://b.test/simple",
    undefined,
  ]);
  const [, , login] = await destination(t, { TWINE_REPOSITORY_URL: "https://b.test/" });
  assert.equal(login, undefined);
  await assert.rejects(
    destination(t, { PIP_INDEX_URL: "https://b.test/simple" }, ""),
    /nothing says where to upload/,
  );
});
