// One library goes to five registries, is installed by four ecosystems' own tools, and comes back.
import assert from "node:assert/strict";
import { test } from "node:test";
import { call, fn, int, moduleFile, op, ref } from "../../fixtures/harness/ball-json.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { libraryFiles } from "../../fixtures/harness/packages.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import {
  dotnet,
  mvn,
  needsDotnet,
  needsMaven,
  needsPython,
  npm,
  SDK_FRAMEWORK,
  useLocalDotnet,
  virtualEnvironment,
} from "../../fixtures/harness/toolchains.ts";
import { serveForUploads } from "../../fixtures/registries/logins.ts";
import { readBallFile } from "../../language/read-file.ts";
import { moduleIntegrity } from "../../proto/integrity.ts";

const SPECS = {
  npm: "npm:@acme/geometry",
  pub: "pub:geometry",
  pypi: "pypi:acme-geometry",
  maven: "maven:com.acme:geometry",
  nuget: "nuget:Acme.Geometry",
};

const UNITS = {
  "ball.yaml": "name: units\nversion: 2.0.0\n",
  "src/units.ball.json": moduleFile("units", [
    fn("centimetres", ["int metres"], op("multiply", ref("metres"), int(100)), { returns: "int" }),
  ]),
};

const perimeter = call("units", "centimetres", op("multiply", ref("side"), int(4)));
const GEOMETRY = {
  ...libraryFiles({
    dependencies: { units: "^2.0.0" },
    targets: {
      js: { name: "@acme/geometry" },
      python: { name: "acme-geometry" },
      java: { group: "com.acme" },
      csharp: { name: "Acme.Geometry" },
    },
  }),
  "src/geometry.ball.json": moduleFile("geometry", [
    fn("squarePerimeter", ["int side"], perimeter, { returns: "int" }),
  ]),
};

const consumerPom = (repository) => `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>app</groupId><artifactId>app</artifactId><version>1</version>
  <properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
  <repositories><repository><id>test</id><url>${repository}</url></repository></repositories>
  <dependencies>
    <dependency><groupId>com.acme</groupId><artifactId>geometry</artifactId><version>[1,2)</version></dependency>
  </dependencies>
</project>`;

const CONSUMER_CSPROJ = `<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>${SDK_FRAMEWORK}</TargetFramework></PropertyGroup>
  <ItemGroup><PackageReference Include="Acme.Geometry" Version="1.0.0" /></ItemGroup>
</Project>`;

const toolchains = {
  ...needs("npm"),
  ...needsPython("pip", "venv"),
  ...needsMaven(),
  ...needsDotnet(),
};

test("a library with a dependency makes the round trip", toolchains, async (t) => {
  const work = sandbox(t);
  const registries = {};
  for (const kind of Object.keys(SPECS)) registries[kind] = await serveForUploads(t, work, kind);
  await work.folder("units", UNITS).ball("publish");
  const library = work.folder("geometry", GEOMETRY);
  const { stdout } = await library.ball("publish", "--to", Object.keys(SPECS).join());
  assert.equal(stdout.match(/^Published /gm).length, 5);

  await t.test("npm installs it", async () => {
    const app = work.folder("js", {
      "package.json": { type: "module" },
      "app.js":
        'import { squarePerimeter } from "@acme/geometry"; console.log(squarePerimeter(3));',
    });
    await npm(app, "install", "@acme/geometry");
    assert.equal(assertSuccess(await app.run(process.execPath, ["app.js"])).stdout, "1200\n");
  });

  await t.test("pip installs it", async () => {
    const { pip, python } = await virtualEnvironment(work.folder("python"));
    await pip("install", "acme-geometry");
    const script = "from geometry import square_perimeter; print(square_perimeter(3))";
    assert.equal((await python("-c", script)).stdout, "1200\n");
  });

  await t.test("Maven installs it", async () => {
    const app = work.folder("java", {
      "pom.xml": consumerPom(registries.maven.url),
      "src/main/java/App.java": `class App {
        public static void main(String[] args) {
          System.out.println(com.acme.geometry.GeometryLib.squarePerimeter(3));
        }
      }`,
    });
    await mvn(app, "--strict-checksums", "compile");
    const jar = `${work.env.HOME}/.m2/repository/com/acme/geometry/1.0.0/geometry-1.0.0.jar`;
    const result = await app.run("java", ["-cp", `target/classes:${jar}`, "App"]);
    assert.equal(assertSuccess(result).stdout, "1200\n");
  });

  await t.test("dotnet installs it", async () => {
    const app = work.folder("csharp", {
      "App.csproj": CONSUMER_CSPROJ,
      "App.cs": "System.Console.WriteLine(Acme.Geometry.GeometryLib.SquarePerimeter(3));",
    });
    useLocalDotnet(app, registries.nuget.indexUrl);
    assert.equal((await dotnet(app, "run")).stdout, "1200\n");
  });

  const integrity = moduleIntegrity(readBallFile(library.path("ball.out/js/module.ball.bin")));
  for (const [kind, spec] of Object.entries(SPECS)) {
    await t.test(`ball add takes the same module back from ${kind}`, async () => {
      const app = work.folder(`from-${kind}`, { "ball.yaml": "name: app\n" });
      await app.ball("add", spec);
      const { packages } = app.readJson("ball.lock.json");
      const locked = packages.map((each) =>
        each.integrity === integrity ? "geometry" : each.name,
      );
      assert.deepEqual(locked.sort(), ["geometry", "units"]);
    });
  }
});
