// Runs the ```console blocks of the manual in one shell, and compares what each command prints.
// In the expected text, … stands for anything. A block marked `file=PATH` is written there first.
import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { globSync } from "tinyglobby";
import { floorPlan, geometry, serveFamily } from "../fixtures/demo/family.ts";
import { needs } from "../fixtures/harness/needs.ts";
import { BALL, REPOSITORY, sandbox } from "../fixtures/harness/sandbox.ts";
import { useLocalDotnet } from "../fixtures/harness/toolchains.ts";

const read = (page) => readFileSync(join(REPOSITORY, page), "utf8");

function stepsOf(markdown) {
  return [...markdown.matchAll(/^```(\w+)(?: file=(\S+))?\n(.*?)^```$/gms)].flatMap(
    ([, language, file, text]) => {
      if (file) return [{ command: `cat > ${file} <<'END'\n${text}END`, expected: "" }];
      if (language !== "console") return [];
      return text
        .split(/^\$ /m)
        .slice(1)
        .map((step) => ({ command: step.split("\n")[0], expected: step.replace(/.*\n/, "") }));
    },
  );
}

async function play(page, folder) {
  const tools = folder.folder("../tools", {
    ball: `#!/bin/sh\nexec "${process.execPath}" "${BALL}" "$@"\n`,
  });
  chmodSync(tools.path("ball"), 0o755);
  const steps = stepsOf(read(page));
  const script = steps.map(({ command }) => `${command}\nprintf '\\0%s\\0' $?`).join("\n");
  const env = { PATH: [tools.root, "/usr/bin", folder.env.PATH].join(delimiter) };
  const parts = (await folder.run("bash", ["-c", `exec 2>&1\n${script}`], { env })).stdout.split(
    "\0",
  );
  assert.ok(steps.length > 2);
  steps.forEach(({ command, expected }, index) => {
    const [output, status] = parts.slice(2 * index);
    const pattern = expected.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll("…", "[^]*");
    assert.match(output, new RegExp(`^${pattern}$`), `$ ${command}\n${output}`);
    assert.equal(status, expected.startsWith("error:") ? "1" : "0", `$ ${command}\n${output}`);
  });
}

test("the README's transcript is what the command prints", needs("bash"), async (t) => {
  const work = sandbox(t);
  await serveFamily(t, work);
  const library = work.folder("geometry", {
    "ball.yaml": "name: geometry\nversion: 0.1.0\n",
    "src/geometry.ball.json": geometry,
  });
  await library.ball("publish");
  const app = work.folder("floorplan", { "src/main.ball.json": floorPlan });
  await app.ball("init");
  await play("README.md", app);
});

test("the tutorial works as written", needs("bash", "python3", "java", "dotnet"), async (t) => {
  const work = sandbox(t);
  useLocalDotnet(work);
  await play("docs/tutorial.md", work);
});

test("every link between pages leads somewhere", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w\s-]/g, "")
      .trim()
      .replace(/\s/g, "-");
  for (const page of globSync(["README.md", "docs/*.md"], { cwd: REPOSITORY })) {
    for (const [, path, anchor] of read(page).matchAll(
      /\]\((?!https?:)([^)#\s]*)(?:#([\w-]+))?\)/g,
    )) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(REPOSITORY, target)), `${page} links to ${target}`);
      const anchors = () =>
        read(target)
          .match(/^#+ .*/gm)
          .map(anchorOf);
      assert.ok(!anchor || anchors().includes(anchor), `${page} links to ${target}#${anchor}`);
    }
  }
});
