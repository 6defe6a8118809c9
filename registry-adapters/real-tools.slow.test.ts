// Each ecosystem's own tools pack a folder of ball.out, upload it and fetch it again. Then the
// adapter must find in their artifact the very module that ball put there.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, test } from "node:test";
import { needs } from "../fixtures/harness/needs.ts";
import { libraryFiles } from "../fixtures/harness/packages.ts";
import { assertSuccess, sandbox } from "../fixtures/harness/sandbox.ts";
import * as tools from "../fixtures/harness/toolchains.ts";
import { adapterOptionsIn, serveRegistry } from "../fixtures/registries/index.ts";
import { startVerdaccio } from "../fixtures/registries/verdaccio.ts";
import { REGISTRIES } from "./table.ts";

const TARGETS = {
  js: { name: "@acme/geometry" },
  python: { name: "Acme.Geometry", module: "shapes" },
  java: { group: "com.acme", artifact: "geometry", package: "com.acme.geometry" },
  csharp: { name: "Acme.Geometry" },
};

/** Builds the sample library for one target. `fetches` asserts that a registry gives its module. */
async function build(t, target, modulePath) {
  const work = sandbox(t, libraryFiles({ version: "1.0.0-beta.1", targets: TARGETS }));
  await work.ball("build", "--target", target);
  const output = work.folder(`ball.out/${target}`);
  const module = output.readBytes(modulePath);
  async function fetches(kind, written, version) {
    const address = { name: REGISTRIES[kind].normalizeName(written) };
    const adapter = await REGISTRIES[kind].open(adapterOptionsIn(work));
    const { releases } = await adapter.list(address);
    assert.deepEqual(
      releases.map((release) => release.version),
      [version],
    );
    const files = await adapter.download(address, releases[0]);
    assert.deepEqual(Buffer.from(files.read(files.modulePath)), module);
    return { ...releases[0], modulePath: files.modulePath };
  }
  return { work, output, module, fetches };
}

describe("artifacts of the real tools", { concurrency: 2 }, () => {
  test("npm publish, to a private Verdaccio", needs("npm"), async (t) => {
    const { work, output, fetches } = await build(t, "js", "module.ball.bin");
    const verdaccio = await startVerdaccio(t, { private: true });
    Object.assign(work.env, verdaccio.env);
    await assert.rejects(fetches("npm", "@acme/geometry"), { code: "credentials" });
    work.folder(work.env.HOME, { ".npmrc": verdaccio.npmrc });
    await tools.npm(output, "publish", "--tag", "next");
    assert.deepEqual((await fetches("npm", "@acme/geometry", "1.0.0-beta.1")).imports, []);
  });

  test(
    "python -m build, twine and pip",
    tools.needsPython("build", "hatchling", "twine", "pip"),
    async (t) => {
      const { work, output, fetches } = await build(t, "python", "src/shapes/module.ball.bin");
      const pypi = await serveRegistry(t, work, "pypi", { uploadToken: "t0ken" });
      await tools.pythonBuild(output);
      const upload = (suffix) => {
        const file = readdirSync(output.path("dist")).find((name) => name.endsWith(suffix));
        const login = ["--repository-url", pypi.uploadUrl, "-u", "__token__", "-p", "t0ken"];
        return tools.python(output, "-m", "twine", "upload", ...login, `dist/${file}`);
      };
      const placeOfModule = async () =>
        (await fetches("pypi", "Acme.Geometry", "1.0.0b1")).modulePath;
      await upload(".tar.gz");
      assert.equal(await placeOfModule(), "src/shapes/module.ball.bin");
      await upload(".whl");
      assert.equal(await placeOfModule(), "shapes/module.ball.bin");
      await tools.python(
        work,
        "-m",
        "pip",
        "download",
        "--disable-pip-version-check",
        "--pre",
        "--dest=got",
        "acme-geometry",
      );
      assert.match(readdirSync(work.path("got")).join(), /\.whl$/);
    },
  );

  test("mvn package and deploy", tools.needsMaven(), async (t) => {
    const { work, output, fetches } = await build(
      t,
      "java",
      "src/main/resources/META-INF/ball/module.ball.bin",
    );
    const maven = await serveRegistry(t, work, "maven");
    const deploy = "org.apache.maven.plugins:maven-deploy-plugin:3.0.0:deploy";
    await tools.mvn(output, "package", deploy, `-DaltDeploymentRepository=test::${maven.url}`);
    await fetches("maven", "com.acme:geometry", "1.0.0-beta.1");
  });

  test("dotnet pack, push and restore", tools.needsDotnet(), async (t) => {
    const { work, output, fetches } = await build(t, "csharp", "ball/module.ball.bin");
    const nuget = await serveRegistry(t, work, "nuget", { uploadToken: "t0ken" });
    tools.useLocalDotnet(work, nuget.indexUrl);
    delete work.env.BALL_NUGET_REGISTRY;
    await tools.dotnet(output, "pack", "--output", "packed");
    const push = ["nuget", "push", "packed/*.nupkg", "--source", "local0", "--api-key", "t0ken"];
    await tools.dotnet(output, ...push);
    await assert.rejects(tools.dotnet(output, ...push), /409/);
    await fetches("nuget", "Acme.Geometry", "1.0.0-beta.1");

    const app = work.folder("app", {
      "app.csproj": `<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup><TargetFramework>${tools.SDK_FRAMEWORK}</TargetFramework></PropertyGroup>
        <ItemGroup><PackageReference Include="Acme.Geometry" Version="1.0.0-beta.1" /></ItemGroup>
      </Project>`,
    });
    await tools.dotnet(app, "restore");
    assert.ok(app.readJson("obj/project.assets.json").libraries["Acme.Geometry/1.0.0-beta.1"]);
  });

  test("cargo package", needs("cargo"), async (t) => {
    const { work, module, fetches } = await build(t, "js", "module.ball.bin");
    const cargo = await serveRegistry(t, work, "cargo");
    const crate = work.folder("crate", {
      "Cargo.toml":
        '[package]\nname = "Acme_Geometry"\nversion = "1.0.0-beta.1"\nedition = "2021"\n',
      "src/lib.rs": "",
      "module.ball.bin": module,
    });
    const env = { RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(homedir(), ".rustup") };
    assertSuccess(await crate.run("cargo", ["package", "--offline", "--no-verify"], { env }));
    const archive = crate.readBytes("target/package/Acme_Geometry-1.0.0-beta.1.crate");
    cargo.add("Acme_Geometry", "1.0.0-beta.1", undefined, { archive });
    await fetches("cargo", "Acme_Geometry", "1.0.0-beta.1");
  });
});
