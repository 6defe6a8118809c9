// The tool as a user gets it, outside this checkout. This is no part of `npm test`, because npm
// fetches the dependencies from the registry that this machine is set up with.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { needs } from "../fixtures/harness/needs.ts";
import { assertSuccess, REPOSITORY, sandbox, start } from "../fixtures/harness/sandbox.ts";
import { gitRepository } from "../fixtures/registries/git.ts";

const CALLER = `import { BallError, createEnvironment, findProject, resolveProject, type Resolution } from "ball-pm";
const environment = createEnvironment({ cwd: "hello" });
const resolution: Resolution = await resolveProject(await findProject(environment), { environment });
console.log(resolution.get(resolution.rootId).name, new BallError("usage", "").code);
// @ts-expect-error: the types are real
export const wrong = () => resolveProject(7, { environment });
`;

async function ownNpm(cwd, ...args) {
  const { done } = start("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], { cwd });
  return assertSuccess(await done, `npm ${args[0]}`).stdout.trim();
}

async function copyOfRepository(folder) {
  const { stdout } = await start(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    { cwd: REPOSITORY },
  ).done;
  const paths = stdout.split("\0").filter((path) => path && existsSync(join(REPOSITORY, path)));
  for (const path of paths) cpSync(join(REPOSITORY, path), folder.path(path));
  const repository = await gitRepository(folder);
  await repository.commit();
  return `git+${repository.url}`;
}

async function installAndUse(user, spec) {
  user.write({ "package.json": { private: true, type: "module" }, "caller.ts": CALLER });
  await ownNpm(user.root, "install", spec);
  const hello = user.folder("hello");
  const ball = async (...args) =>
    assertSuccess(await hello.run(user.path("node_modules/.bin/ball"), args)).stdout;
  await ball("init");
  await ball("build");
  assert.match(await ball("run"), /Hello/);
  assert.match(await ball("tree", "--format", "html"), /<svg/);

  const modules = join(REPOSITORY, "node_modules");
  const options = [
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--typeRoots",
    join(modules, "@types"),
    "--types",
    "node",
  ];
  assertSuccess(
    await user.run(process.execPath, [
      join(modules, "typescript/bin/tsc"),
      ...options,
      "caller.ts",
    ]),
    "tsc",
  );
  assert.equal(
    assertSuccess(await user.run(process.execPath, ["caller.js"])).stdout,
    "hello usage\n",
  );
}

test(
  "installs from a git URL and from a tarball, and works with its types",
  needs("git", "npm"),
  async (t) => {
    const work = sandbox(t);
    const url = await copyOfRepository(work.folder("source"));
    await installAndUse(work.folder("from git"), url);
    const tarball = (await ownNpm(work.root, "pack", url)).split("\n").at(-1);
    await installAndUse(work.folder("from tarball"), work.path(tarball));
  },
);
