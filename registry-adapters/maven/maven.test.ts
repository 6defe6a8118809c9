import assert from "node:assert/strict";
import { test } from "node:test";
import { moduleFile } from "../../fixtures/harness/ball-json.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, serveRegistry } from "../../fixtures/registries/index.ts";
import { digest } from "../../fixtures/registries/server.ts";
import { openAdapter } from "./adapter.ts";
import { MavenSettings } from "./config.ts";

const address = { name: "com.acme:units.core" };
const FOLDER = "com/acme/units.core";

async function setUp(t, version) {
  const work = sandbox(t);
  const maven = await serveRegistry(t, work, "maven");
  const { archive } = maven.add(address.name, version, moduleFile("units"));
  const adapter = openAdapter(adapterOptionsIn(work));
  const { releases } = await adapter.list(address);
  const put = (path, content) =>
    maven.files.set(`${FOLDER}/${version}/${path}`, { archive: content });
  return { maven, archive, releases, put, download: () => adapter.download(address, releases[0]) };
}

const settingsOf = (t, xml, variables) => {
  const work = sandbox(t, { "../home/.m2/settings.xml": `<settings>${xml}</settings>` });
  Object.assign(work.env, variables);
  return new MavenSettings(work.environment());
};

test("versions stay text, and the strongest checksum decides", async (t) => {
  const { archive, releases, put, download } = await setUp(t, "1.10");
  assert.equal(releases[0].version, "1.10");
  put(
    "units.core-1.10.jar.sha256",
    `${digest("sha256", archive).toUpperCase()}  units.core-1.10.jar\n`,
  );
  assert.ok((await download()).modulePath);
  put("units.core-1.10.jar.sha512", "0".repeat(128));
  await assert.rejects(download(), { message: /checksum sha512/ });
});

test("a store that answers 403 for missing files still serves a jar", async (t) => {
  const { maven, download } = await setUp(t, "1.0");
  maven.fault = ({ path }) => !maven.files.has(path.slice(1)) && { status: 403 };
  assert.ok((await download()).modulePath);
});

test("a snapshot is fetched under its latest stamp", async (t) => {
  const { maven, archive, put, download } = await setUp(t, "1.0-SNAPSHOT");
  const file = (fields) => `<snapshotVersion><extension>jar</extension>${fields}</snapshotVersion>`;
  const files =
    file("<classifier>sources</classifier><value>1.0-1</value>") +
    file("<value>1.0-20240506.070809-2</value>");
  put(
    "maven-metadata.xml",
    `<metadata><versioning><snapshotVersions>${files}</snapshotVersions></versioning></metadata>`,
  );
  put("units.core-1.0-20240506.070809-2.jar", archive);
  maven.files.delete(`${FOLDER}/1.0-SNAPSHOT/units.core-1.0-SNAPSHOT.jar`);
  assert.ok((await download()).modulePath);
});

test("a listed version with no jar names the missing file", async (t) => {
  const { maven, download } = await setUp(t, "1.0");
  maven.files.delete(`${FOLDER}/1.0/units.core-1.0.jar`);
  await assert.rejects(download(), { message: /units\.core-1\.0\.jar answered 404/ });
});

test("active profiles add repositories, and an exact mirror beats a pattern", (t) => {
  const repository = (id, url) => `<repository><id>${id}</id><url>${url}</url></repository>`;
  const profile = (id, ...all) =>
    `<profile><id>${id}</id><repositories>${all.join("")}</repositories></profile>`;
  const mirror = (id, of) =>
    `<mirror><id>${id}</id><url>https://${id}.test</url><mirrorOf>${of}</mirrorOf></mirror>`;
  const active = profile(
    "on",
    repository("kept", "https://k.test"),
    repository("local", "http://localhost"),
    repository("far", "https://f.test"),
  );
  const settings = settingsOf(
    t,
    `<profiles>${active}${profile("off", repository("unused", "http://localhost:1"))}</profiles>
     <activeProfiles><activeProfile>on</activeProfile></activeProfiles>
     <mirrors>${mirror("wide", "external:*, !kept")}${mirror("exact", "central")}</mirrors>`,
  );
  assert.deepEqual(
    settings.repositories().map(({ id }) => id),
    ["kept", "local", "wide", "exact"],
  );
});

test("a server's headers expand variables, and an encrypted password is never sent", (t) => {
  const header = "<property><name>Private-Token</name><value>${env.TOKEN}</value></property>";
  const settings = settingsOf(
    t,
    `<servers><server><id>a</id><configuration><httpHeaders>${header}</httpHeaders></configuration></server>
     <server><id>b</id><username>me</username><password>{COQLCE6DU6GtcS5P=}</password></server></servers>`,
    { TOKEN: "t0ken" },
  );
  assert.deepEqual(settings.credential("a").headers, { "private-token": "t0ken" });
  assert.throws(() => settings.credential("b"), { code: "credentials", message: /encrypted/ });
});

test("a fault in settings.xml is pointed at", (t) => {
  assert.throws(
    () => settingsOf(t, "\n<servers>\n</server>"),
    ({ location }) => location.line === 3,
  );
});
