import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { REPOSITORY, sandbox } from "../../../fixtures/harness/sandbox.ts";
import { needsPython, python, virtualEnvironment } from "../../../fixtures/harness/toolchains.ts";
import { def, moduleOf } from "../../../fixtures/language/notation.ts";
import { shopProject } from "../../../fixtures/python/library.ts";
import { runtimeFolder } from "../runtime-parts.ts";

/** Packs a project, and installs its wheel in a fresh virtual environment. */
async function installed(project) {
  await project.ball("pack", "--target", "python");
  const wheel = readdirSync(project.path("ball.out/dist")).find((name) => name.endsWith(".whl"));
  const app = project.folder("../app");
  const environment = await virtualEnvironment(app);
  await environment.pip("install", "--no-index", project.path("ball.out/dist", wheel));
  return { app, environment };
}

test(
  "a Python application installs and calls a library",
  needsPython("pip", "mypy", "pyflakes"),
  async (t) => {
    const shop = sandbox(t, shopProject());
    const { app, environment } = await installed(shop);
    app.write({ "caller.py": readFileSync(join(REPOSITORY, "fixtures/python/caller.py")) });

    await t.test("the API behaves as Python's own", () =>
      environment.python("-W", "error", "caller.py"),
    );

    await t.test("the caller passes mypy --strict", () =>
      python(
        app,
        "-m",
        "mypy",
        "--strict",
        "--python-executable",
        environment.interpreter,
        "caller.py",
      ),
    );

    await t.test("the generated code passes pyflakes", () =>
      python(shop, "-m", "pyflakes", "ball.out/python/src/shop/__init__.py"),
    );

    await t.test("a pure library cannot reach files or the process", () => {
      const parts = readdirSync(shop.path("ball.out/python/src/shop/_runtime"));
      assert.ok(parts.includes("strings.py"));
      for (const name of ["files.py", "system.py", "output.py", "launcher.py"]) {
        assert.ok(!parts.includes(name), name);
      }
    });
  },
);

test(
  "an installed program is a command that writes UTF-8 in any locale",
  needsPython("pip"),
  async (t) => {
    const { app } = await installed(
      sandbox(t, {
        "ball.yaml": "name: greet\nversion: 1.0.0\nentry_module: main\nentry_function: main\n",
        "src/main.ball.json": moduleOf([
          def("main()", "print('${std_args_get()} 😀\\r ${std_read_line().length}')"),
        ]),
      }),
    );
    const options = { env: { PYTHONIOENCODING: "ascii" }, input: "é😀\r\n" };
    const { stdout, stderr } = await app.run(app.path(".venv/bin/greet"), ["a"], options);
    assert.deepEqual([stdout, stderr], ["[a] 😀\r 3\n", ""]);
  },
);

test(
  "the runtime passes pyflakes and mypy --strict",
  needsPython("mypy", "pyflakes"),
  async (t) => {
    const source = runtimeFolder("python");
    const names = readdirSync(source).filter((name) => name.endsWith(".py"));
    const folder = sandbox(t);
    folder.folder("runtime", {
      "__init__.py": "",
      ...Object.fromEntries(names.map((name) => [name, readFileSync(join(source, name))])),
    });
    await python(folder, "-m", "pyflakes", "runtime");
    await python(folder, "-m", "mypy", "--strict", "--python-version", "3.10", "runtime");
  },
);
