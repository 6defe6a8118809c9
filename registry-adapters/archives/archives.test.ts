import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { needs } from "../../fixtures/harness/needs.ts";
import { assertSuccess, sandbox } from "../../fixtures/harness/sandbox.ts";
import { tarGz, zip } from "../../fixtures/registries/contents.ts";
import { LIMITS } from "../../support/limits.ts";
import { readTar } from "./tar.ts";
import { readZip } from "./zip.ts";

const FORMATS = { tar: [tarGz, readTar], zip: [zip, readZip] };

for (const format of ["gnu", "pax", "ustar"]) {
  test(
    `reads the regular files of a ${format} archive from the system's tar`,
    needs("tar"),
    async (t) => {
      const long = `${"folder-é/".repeat(14)}file.txt`;
      const work = sandbox(t, { [`in/${long}`]: "deep", "in/empty": "" });
      symlinkSync("empty", work.path("in/link"));
      assertSuccess(
        await work.run("tar", [`--format=${format}`, "-czf", "a.tgz", "-C", "in", "."]),
      );
      const files = readTar(work.readBytes("a.tgz"), "a");
      assert.deepEqual(files.paths().toSorted(), ["empty", long]);
      assert.equal(String(files.read(long)), "deep");
    },
  );
}

test("a top folder is dropped whatever its name", () => {
  const archive = tarGz({ "lib/a": "1" }, "./anything/");
  assert.deepEqual(readTar(archive, "a", { topFolder: true }).paths(), ["lib/a"]);
});

for (const [format, [write, read]] of Object.entries(FORMATS)) {
  test(`a ${format} entry that leads outside condemns the archive`, () => {
    for (const path of ["../a", "top/../a", "/a", "C:/a", "a\\..\\..\\b"]) {
      assert.throws(
        () => read(write({ [path]: "x" }), "a"),
        { message: /outside its own folder/ },
        path,
      );
    }
  });

  test(`a damaged ${format} archive reads, or gets our own error`, () => {
    const archive = write({ "a/b.txt": "text ".repeat(50), c: "more" });
    const whole = format === "tar" ? gunzipSync(archive) : archive;
    const damage = fc.tuple(fc.nat(whole.length - 1), fc.nat(255), fc.boolean());
    const property = fc.property(damage, ([offset, byte, isCut]) => {
      const bytes = isCut
        ? whole.subarray(0, offset)
        : Buffer.from(whole).fill(byte, offset, offset + 1);
      try {
        const files = read(bytes, "a");
        files.paths().forEach(files.read);
      } catch (error) {
        assert.equal(error.name, "BallError");
      }
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
    assert.throws(() => read(archive.subarray(0, archive.length >> 1), "a"), { code: "integrity" });
  });
}

test("a tar is refused when it unpacks to too much or has too many entries", () => {
  const repeated = (bytes, times) => Buffer.concat(Array(times).fill(gzipSync(bytes)));
  assert.throws(() => readTar(repeated(Buffer.alloc(2 ** 20), 257), "a"), {
    message: /256 MiB unpacked/,
  });
  const header = gunzipSync(tarGz({ a: "" })).subarray(0, 512);
  const many = repeated(Buffer.concat(Array(1024).fill(header)), LIMITS.archiveEntries / 1024 + 1);
  assert.throws(() => readTar(many, "a"), { message: /archive entries/ });
});

test("a zip is refused for the size that it declares, and never unpacks to more", () => {
  const declaring = (size) => {
    const archive = zip({ a: randomBytes(300_000).toString("hex") });
    archive.writeUInt32LE(size, archive.indexOf("PK\x01\x02") + 24);
    return archive;
  };
  assert.throws(() => readZip(declaring(LIMITS.unpackedBytes + 1), "a"), { code: "limit" });
  assert.equal(readZip(declaring(10), "a").read("a").length, 10);
});
