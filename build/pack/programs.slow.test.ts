// A packed program runs as a command of each ecosystem, and packs to the same bytes again.
import assert from "node:assert/strict";
import { test } from "node:test";
import { filesIn } from "../../fixtures/harness/archives.ts";
import { fn, moduleFile, print, str } from "../../fixtures/harness/ball-json.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import {
  dotnet,
  mvn,
  needsDotnet,
  needsJdk,
  needsMaven,
  needsPython,
  npm,
  useLocalDotnet,
  useLocalMaven,
  virtualEnvironment,
} from "../../fixtures/harness/toolchains.ts";

const greeter = (t, targets) =>
  sandbox(t).folder("my é, app", {
    "ball.yaml": { name: "say-hello", entry_function: "main", targets },
    "src/main.ball.json": moduleFile("main", [fn("main", [], print(str("hello")))]),
  });

const assertGreets = async (folder, command, ...args) =>
  assert.equal(assertSuccess(await folder.run(command, args)).stdout, "hello\n");

async function assertPacksAlike(app, ...names) {
  const pack = async () => {
    await app.ball("pack");
    return names.map((name) => app.readBytes(`ball.out/dist/${name}`));
  };
  assert.deepEqual(await pack(), await pack());
}

test("npm installs its bin", needs("npm"), async (t) => {
  const app = greeter(t, ["js"]).write({ "package.json": {} });
  await app.ball("pack");
  await npm(app, "install", "ball.out/dist/say-hello-0.0.0.tgz");
  await assertGreets(app, "node_modules/.bin/say-hello");
});

test("pip installs its script", needsPython("pip", "venv"), async (t) => {
  const app = greeter(t, ["python"]);
  await app.ball("pack");
  const { pip } = await virtualEnvironment(app);
  await pip("install", "--no-index", "ball.out/dist/say_hello-0.0.0-py3-none-any.whl");
  await assertGreets(app, ".venv/bin/say-hello");
});

test("the JDK's jar runs, with a class name that the manifest must fold", needsJdk(), async (t) => {
  const app = greeter(t, { java: { group: `com.${"long".repeat(20)}` } });
  await assertPacksAlike(app, "say-hello-0.0.0.jar", "say-hello-0.0.0-javadoc.jar");
  await assertGreets(app, "java", "-jar", "ball.out/dist/say-hello-0.0.0.jar");
  assert.ok(filesIn(app.readBytes("ball.out/dist/say-hello-0.0.0-javadoc.jar"))["index.html"]);
});

test(
  "with host dependencies Maven compiles it, and its own jar runs too",
  needsMaven(),
  async (t) => {
    const app = greeter(t, { java: { dependencies: { "commons-io:commons-io": "debian" } } });
    useLocalMaven(app);
    await app.ball("pack", "--offline");
    await assertGreets(app, "java", "-jar", "ball.out/dist/say-hello-0.0.0.jar");
    await mvn(app.folder("ball.out/java"), "package");
    await assertGreets(app, "java", "-jar", "ball.out/java/target/say-hello-0.0.0.jar");
  },
);

test("its C# project is an executable", needsDotnet(), async (t) => {
  const app = greeter(t, ["csharp"]);
  useLocalDotnet(app);
  await app.ball("pack");
  assert.ok(filesIn(app.readBytes("ball.out/dist/SayHello.0.0.0.nupkg"))["ball/module.ball.bin"]);
  assert.equal((await dotnet(app.folder("ball.out/csharp"), "run")).stdout, "hello\n");
});
