import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import fc from "fast-check";
import { skipUnless, TEST_DATA } from "../../fixtures/harness/needs.ts";
import { BallError } from "../../support/errors.ts";
import { REGISTRIES } from "../table.ts";

const CASES = join(TEST_DATA, "version-cases.json");
const needsCases = skipUnless(existsSync(CASES), "Ball's version cases (set BALL_TEST_DATA)");

const PIECES = [
  ..."0129.,-+*^~<>=!|[]() xv",
  "1.2.3",
  "1.0",
  "-beta",
  ".post1",
  "rc1",
  "any",
  "é",
  "\n",
];
const texts = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 9 })
  .map((pieces) => pieces.join(""));

for (const kind of ["npm", "pub", "pypi", "maven", "nuget", "cargo"]) {
  const { scheme } = REGISTRIES[kind];
  const cases = () => JSON.parse(readFileSync(CASES, "utf8"))[kind];

  describe(`${kind} versions`, () => {
    test("sort as the ecosystem's own tool sorts them", needsCases, () => {
      for (const list of cases().ascending) {
        list.forEach((lower, index) => {
          for (const higher of list.slice(index + 1)) {
            assert.ok(scheme.compare(lower, higher) < 0, `${lower} < ${higher}`);
            assert.ok(scheme.compare(higher, lower) > 0, `${higher} > ${lower}`);
          }
        });
      }
      for (const [a, b] of cases().equal) assert.equal(scheme.compare(a, b), 0, `${a} = ${b}`);
      assert.deepEqual(cases().invalid.filter(scheme.isVersion), []);
    });

    test("match ranges as the ecosystem's own tool does", needsCases, () => {
      for (const { range, allows, rejects } of cases().ranges) {
        const matches = scheme.matcher(range);
        assert.deepEqual(
          [...allows, ...rejects].filter((each) => matches(each)),
          allows,
          range,
        );
      }
      // In a manifest, no range at all means any version on every registry.
      for (const range of cases().invalidRanges.filter(Boolean)) {
        assert.throws(() => scheme.matcher(range), { code: "invalid-version" }, range);
      }
    });

    test("the ranges that ball writes hold what they say", () => {
      const versions = [
        "0.2.1",
        "0.2.9",
        "0.3.0",
        "1.2.2",
        "1.2.3-beta.1",
        "1.2.3",
        "1.9.0",
        "2.0.0",
      ];
      const within = (range) => versions.filter((each) => scheme.matcher(range)(each));
      assert.deepEqual(within(scheme.compatibleRange("1.2.3")), ["1.2.3", "1.9.0"]);
      assert.deepEqual(within(scheme.compatibleRange("0.2.1")), ["0.2.1", "0.2.9"]);
      assert.deepEqual(within(scheme.compatibleRange("1.2.3-beta.1")), [
        "1.2.3-beta.1",
        "1.2.3",
        "1.9.0",
      ]);
      assert.deepEqual(within(scheme.exactRange("1.2.3")), ["1.2.3"]);
      assert.deepEqual(versions.filter(scheme.isPrerelease), ["1.2.3-beta.1"]);
      assert.ok(scheme.matcher("")("2.0.0"));
    });

    test("any text is a range or gets our own error, and any version is in its own ranges", () => {
      const property = fc.property(texts, (text) => {
        try {
          scheme.matcher(text)("1.2.3");
        } catch (error) {
          assert.ok(error instanceof BallError, error);
        }
        if (!scheme.isVersion(text)) return;
        assert.ok(scheme.matcher(scheme.exactRange(text))(text));
        assert.ok(scheme.matcher(scheme.compatibleRange(text))(text));
      });
      fc.assert(property, { seed: 7, numRuns: 4000 });
    });
  });
}

test("a range in npm's syntax is refused on Maven, where it would be a version that never exists", () => {
  assert.throws(() => REGISTRIES.maven.scheme.matcher("^1.2.0"), { hint: /\[1\.0,2\.0\)/ });
});

test("NuGet's floating ranges hold the stable versions under their prefix", () => {
  const matches = REGISTRIES.nuget.scheme.matcher("1.2.*");
  assert.deepEqual(["1.1.9", "1.2", "1.2.7", "1.2.8-rc", "1.3.0"].filter(matches), [
    "1.2",
    "1.2.7",
  ]);
});
