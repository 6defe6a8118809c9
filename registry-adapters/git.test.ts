import assert from "node:assert/strict";
import { chmodSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { deflateSync } from "node:zlib";
import { globSync } from "tinyglobby";
import { needs } from "../fixtures/harness/needs.ts";
import { sandbox } from "../fixtures/harness/sandbox.ts";
import { gitRepository } from "../fixtures/registries/git.ts";
import { adapterOptionsIn } from "../fixtures/registries/index.ts";
import { startServer } from "../fixtures/registries/server.ts";
import { openGitCommit, resolveGitRef } from "./git.ts";

async function setUp(t) {
  const work = sandbox(t);
  const folder = work.folder("my répo");
  const repository = await gitRepository(folder);
  const first = await repository.commit({ "a.txt": "one", "sub dir/é.txt": "deep" });
  const options = adapterOptionsIn(work);
  const read = async (commit, overrides, url = repository.url) =>
    String((await openGitCommit(url, commit, { ...options, ...overrides })).read("a.txt"));
  const cacheFiles = () => globSync("cache/git/**", { cwd: work.env.BALL_HOME, absolute: true });
  return { work, folder, ...repository, first, options, read, cacheFiles };
}

describe("git sources", { ...needs("git"), concurrency: 2 }, () => {
  test("a branch, a tag, an abbreviation and no ref each give a commit", async (t) => {
    const { url, git, commit, first, options } = await setUp(t);
    await git("tag", "--annotate", "--message=First", "v1.0.0");
    await git("branch", "release/1");
    const second = await commit({ "a.txt": "two" });
    for (const ref of ["v1.0.0", "release/1", "refs/tags/v1.0.0", first.slice(0, 7), first]) {
      assert.equal(await resolveGitRef(url, ref, options), first, ref);
    }
    assert.equal(await resolveGitRef(url, "", options), second);
    assert.equal(await resolveGitRef("my répo", "main", options), second);
    await assert.rejects(resolveGitRef(url, "v1.0.1", options), {
      code: "not-found",
      hint: /"v1\.0\.0"/,
    });
    await assert.rejects(resolveGitRef(url, "main", { ...options, offline: true }), {
      code: "offline",
    });
  });

  test("a commit shows its regular files only, also after its tag has moved", async (t) => {
    const { folder, url, commit, first, options, read } = await setUp(t);
    symlinkSync("a.txt", folder.path("link"));
    const files = await openGitCommit(url, await commit({ "a.txt": "two" }), options);
    assert.deepEqual(files.paths(), ["a.txt", "sub dir/é.txt"]);
    assert.equal(files.read("link"), undefined);
    assert.equal(await read(first), "one");
    await assert.rejects(read("0123456789".repeat(4)), { code: "not-found", message: /no commit/ });
  });

  test("the cache serves several readers at once, and then works offline", async (t) => {
    const { folder, first, read } = await setUp(t);
    await assert.rejects(read(first, { offline: true }), { code: "offline" });
    assert.deepEqual(await Promise.all([read(first), read(first), read(first)]), [
      "one",
      "one",
      "one",
    ]);
    folder.remove(".");
    assert.equal(await read(first, { offline: true }), "one");
  });

  test("a truncated or altered cache is noticed and fetched again", async (t) => {
    const { git, first, read, cacheFiles } = await setUp(t);
    const replace = (path, content) => {
      rmSync(path);
      writeFileSync(path, content);
    };
    await read(first);
    const blob = await git("rev-parse", "HEAD:a.txt");
    replace(
      cacheFiles().find((path) => path.endsWith(blob.slice(2))),
      deflateSync("blob 3\0bad"),
    );
    assert.equal(await read(first), "one");
    for (const path of cacheFiles()) replace(path, readFileSync(path).subarray(0, 9));
    assert.equal(await read(first), "one");
  });

  test("a URL or ref is never an option, a refspec or a command", async (t) => {
    const { work, url, options } = await setUp(t);
    const command = `touch ${work.path("ran")}`;
    const urls = [
      `--upload-pack=${command}`,
      `ext::${command}`,
      "fd::1",
      "other://127.0.0.1/x",
      "ssh://-oX=y/x",
      "me@-oX=y:x",
      `${url}\n`,
      "",
    ];
    for (const bad of urls) {
      await assert.rejects(resolveGitRef(bad, "", options), { code: "usage" }, bad);
    }
    for (const bad of [
      `--upload-pack=${command}`,
      "+main",
      "main:other",
      "main~1",
      "refs/*",
      "a..b",
    ]) {
      await assert.rejects(resolveGitRef(url, bad, options), { code: "usage" }, bad);
    }
    assert.equal(work.exists("ran"), false);
  });

  test("the user's hooks and surrounding repository play no part", async (t) => {
    const { work, first, read } = await setUp(t);
    work.write({
      "hooks/reference-transaction": `#!/bin/sh\ntouch "${work.path("ran")}"\n`,
      "../home/.gitconfig": `[core]\nhooksPath = ${work.path("hooks")}\n`,
    });
    chmodSync(work.path("hooks/reference-transaction"), 0o755);
    Object.assign(work.env, {
      GIT_DIR: work.path("other"),
      GIT_OBJECT_DIRECTORY: work.path("objects"),
    });
    await read("0123456789".repeat(4)).catch(() => undefined);
    assert.equal(await read(first), "one");
    assert.deepEqual(["ran", "other", "objects"].filter(work.exists), []);
  });

  test("over HTTP it retries, never prompts, and keeps a password out of errors and the cache", async (t) => {
    const { folder, git, first, options, read, cacheFiles } = await setUp(t);
    await git("update-server-info");
    const serveFile = ({ path }) => {
      const file = join(folder.path(".git"), path.replace(/\?.*/, ""));
      return statSync(file, { throwIfNoEntry: false }) && { body: readFileSync(file) };
    };
    const server = await startServer(t, serveFile, { token: "hunter2" });
    await assert.rejects(resolveGitRef(server.url, "", options), { code: "credentials" });
    const login = (password) => server.url.replace("//", `//me:${password}@`);
    await assert.rejects(
      resolveGitRef(login("hunter3"), "", options),
      ({ message, hint }) => !/hunter/.test(message + hint),
    );

    const faults = ["503"];
    server.fault = () => faults.pop();
    assert.equal(await resolveGitRef(login("hunter2"), "main", options), first);
    assert.equal(await read(first, {}, login("hunter2")), "one");
    assert.deepEqual(
      cacheFiles().filter((path) => readFileSync(path).includes("hunter2")),
      [],
    );
  });

  test("a missing repository and a missing git are each named", async (t) => {
    const { work, url, options } = await setUp(t);
    await assert.rejects(resolveGitRef(`${url}x`, "", options), {
      message: /cannot fetch the git repository file:/,
    });
    work.env.PATH = work.path("empty");
    await assert.rejects(resolveGitRef(url, "", options), {
      code: "toolchain",
      hint: "install git",
    });
  });
});
