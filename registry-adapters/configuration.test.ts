// Each tool's own configuration leads ball to the same registry, with the same credential.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { moduleFile } from "../fixtures/harness/ball-json.ts";
import { CLOSED_URL, sandbox } from "../fixtures/harness/sandbox.ts";
import { adapterOptionsIn, LOOPBACK_REGISTRIES } from "../fixtures/registries/index.ts";
import { SAVED_FORMS } from "../fixtures/registries/saved-forms.ts";
import { REGISTRIES } from "./table.ts";

/** The files of a user's home folder that name a registry and its token. */
const HOME_FILES = {
  npm: ({ url }, token) => ({
    ".npmrc": `registry = ${url}/\n; café\n${url.slice("http:".length)}/:_authToken=${token}\n`,
  }),
  pub: ({ url }, token) => ({
    ".config/dart/pub-tokens.json": `{"version": 1, "note": "café",\n"hosted": [{"url": "${url}", "token": "${token}"}]}\n`,
  }),
  pypi: ({ indexUrl }, token) => ({
    ".config/pip/pip.conf": `[global]\n# café\nindex-url = ${indexUrl}\n`,
    ".netrc": `machine other login a password b\n# café\nmachine 127.0.0.1\n login me\n password ${token}\n`,
  }),
  maven: ({ url }, token) => ({
    ".m2/settings.xml": `<?xml version="1.0"?>\n<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">
      <mirrors><mirror><id>café</id><url>\n${url}\n</url><mirrorOf>*</mirrorOf></mirror></mirrors>
      <servers><server><id>caf&#233;</id><username>me</username><password>${token}</password></server></servers>
    </settings>\n`,
  }),
  nuget: ({ indexUrl }, token) => ({
    ".nuget/NuGet/NuGet.Config": `<?xml version="1.0" encoding="utf-8"?>\n<configuration>
      <packageSources><clear /><add key="Our café" value="${indexUrl}" /></packageSources>
      <packageSourceCredentials><Our_x0020_café>
        <add key="Username" value="me" /><add key="ClearTextPassword" value="${token}" />
      </Our_x0020_café></packageSourceCredentials>
    </configuration>\n`,
  }),
  cargo: ({ indexUrl }, token) => ({
    ".cargo/config.toml": `[source.crates-io]\nreplace-with = "ours" # café\n[registries.ours]\nindex = "${indexUrl}"\n`,
    ".cargo/credentials.toml": `[registries.ours]\ntoken = "${token}"\n`,
  }),
};

for (const [kind, homeFiles] of Object.entries(HOME_FILES)) {
  const name = kind === "maven" ? "com.acme:units" : "units";

  async function setUp(t) {
    const work = sandbox(t);
    const registry = await LOOPBACK_REGISTRIES[kind](t, { token: "007" });
    registry.add(name, "1.0.0", moduleFile("units"));
    // The files decide; pub has none for its address. A closed proxy keeps a wrong guess at home.
    for (const variable of Object.keys(registry.env)) work.env[variable] = undefined;
    Object.assign(work.env, { HTTPS_PROXY: CLOSED_URL }, kind === "pub" && registry.env);
    const configure = (token, save = SAVED_FORMS.plain) => {
      const files = Object.entries(homeFiles(registry, token));
      work.folder(
        work.env.HOME,
        Object.fromEntries(files.map(([path, text]) => [path, save(text)])),
      );
    };
    const fetchModule = async (registryUrl) => {
      const adapter = await REGISTRIES[kind].open(adapterOptionsIn(work));
      const { releases } = await adapter.list({ name, registryUrl });
      return (await adapter.download({ name, registryUrl }, releases[0])).modulePath;
    };
    return { work, configure, fetchModule };
  }

  describe(`${kind}'s own configuration`, () => {
    test("is read however its files were saved", async (t) => {
      const { configure, fetchModule } = await setUp(t);
      for (const [form, save] of Object.entries(SAVED_FORMS)) {
        configure("007", save);
        assert.match(await fetchModule(), /module\.ball\.json$/, form);
      }
    });

    test("is named when its credential is refused", async (t) => {
      const { work, configure, fetchModule } = await setUp(t);
      configure("hunter2");
      const error = await fetchModule().then(assert.fail, (thrown) => thrown);
      assert.equal(error.code, "credentials");
      assert.ok(error.message.includes(` in ${work.env.HOME}`), error.message);
      assert.doesNotMatch(error.message + error.hint, /hunter2/);
    });

    test("gives no credential to a registry that a dependency names", async (t) => {
      const { configure, fetchModule } = await setUp(t);
      configure("007");
      const other = await LOOPBACK_REGISTRIES[kind](t, { token: "007" });
      await assert.rejects(fetchModule(other.indexUrl ?? other.url), {
        message: /no credential was sent/,
      });
      assert.deepEqual(
        other.requests.filter(({ headers }) => headers.authorization),
        [],
      );
    });
  });
}
