import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../../fixtures/harness/ball-json.ts";
import { needs } from "../../fixtures/harness/needs.ts";
import { libraryFiles } from "../../fixtures/harness/packages.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import { serveRegistry } from "../../fixtures/registries/index.ts";
import { addMavenServer, serveForUploads } from "../../fixtures/registries/logins.ts";
import { startMavenPortal } from "../../fixtures/registries/maven-portal.ts";
import { digest } from "../../fixtures/registries/server.ts";
import { loadProject } from "../../manifest/find.ts";
import { adapterOptions } from "../../resolver/adapter-options.ts";
import { publishableModule } from "../../resolver/publishable-module.ts";
import { zipOf } from "../pack/archives.ts";
import { packageInfo } from "../targets/package-info.ts";
import { planTarget } from "../targets/table.ts";
import { mavenDestination } from "./maven.ts";
import { Shipment } from "./shipment.ts";

const ENDINGS = [".jar", "-sources.jar", "-javadoc.jar", ".pom"];
const FOLDER = "com/acme/geometry";

/** Publishes files that hold only the module, which spares each attempt a run of the JDK. */
async function publish(library) {
  const project = loadProject(library.root);
  const module = publishableModule(project);
  const settings = { group: "com.acme", dependencies: {} };
  const plan = planTarget("java", packageInfo(project, module, false), settings);
  const content = zipOf([{ path: "META-INF/ball/module.ball.bin", content: plan.info.moduleFile }]);
  const options = adapterOptions(project, library.environment());
  const shipment = new Shipment("maven", await mavenDestination(plan, options), module, options);
  await shipment.prepare(
    ENDINGS.map((end) => ({ path: `geometry-1.0.0${end}`, content })),
    "1.0.0",
  );
  return shipment.send();
}

test("an upload that breaks off is finished, and the listing extended", async (t) => {
  const library = sandbox(t, libraryFiles());
  const maven = await serveForUploads(t, library, "maven");
  maven.add("com.acme:geometry", "0.9.0", moduleFile("geometry"));
  const file = (path) => maven.files.get(`${FOLDER}/${path}`)?.archive;
  const failAt = async (suffix) => {
    maven.fault = ({ method, path }) =>
      method === "PUT" && path.endsWith(suffix) ? { status: 503 } : undefined;
    await assert.rejects(publish(library), /answered 503/);
    maven.fault = undefined;
  };
  await failAt(".pom");
  assert.doesNotMatch(String(file("maven-metadata.xml")), /1\.0\.0/);
  library.write(libraryFiles({ description: "Changed meanwhile" }));
  await assert.rejects(publish(library), /geometry-1.0.0.jar exists, with other content/);
  library.write(libraryFiles());
  await failAt(".xml.sha1");

  assert.equal(await publish(library), "published");
  assert.equal(await publish(library), "already-published");
  const listing = file("maven-metadata.xml");
  assert.deepEqual(String(listing).match(/(?<=<version>)[^<]+/g), ["0.9.0", "1.0.0"]);
  assert.equal(String(file("maven-metadata.xml.sha1")), digest("sha1", listing));
  assert.ok(ENDINGS.every((end) => file(`1.0.0/geometry-1.0.0${end}.md5`)));
});

test("Maven Central gets a bundle that gpg verifies", needs("gpg", "gpgconf"), async (t) => {
  // The agent's usual cost for each use of a passphrase is seconds.
  const library = sandbox(t, {
    ...libraryFiles(),
    "../home/.gnupg/gpg-agent.conf": "s2k-count 65536\n",
  });
  await serveRegistry(t, library, "maven");
  const portal = await startMavenPortal(t, { token: btoa("me:secret") });
  Object.assign(library.env, portal.env, { MAVEN_GPG_PASSPHRASE: "open sesame" });
  addMavenServer(library, "central", "secret");
  const gpg = async (...args) => assertSuccess(await library.run("gpg", ["--batch", ...args]));
  try {
    await assert.rejects(publish(library), /gpg could not sign/);
    await gpg("--passphrase", "open sesame", "--quick-generate-key", "me@example.com", "ed25519");
    portal.errors = ["Namespace 'com.acme' is not allowed"];
    await assert.rejects(publish(library), /refused the bundle\n {2}Namespace 'com.acme'/);
    portal.errors = undefined;
    assert.equal(await publish(library), "published");
    assert.equal(await publish(library), "already-published");

    const bundle = portal.bundles[1];
    assert.equal(Object.keys(bundle).length, 4 * ENDINGS.length);
    library.write(bundle);
    for (const path of ENDINGS.map((end) => `${FOLDER}/1.0.0/geometry-1.0.0${end}`)) {
      await gpg("--verify", `${path}.asc`, path);
      for (const kind of ["md5", "sha1"]) {
        assert.equal(String(bundle[`${path}.${kind}`]), digest(kind, bundle[path]));
      }
    }
  } finally {
    await library.run("gpgconf", ["--kill", "gpg-agent"]);
  }
});
