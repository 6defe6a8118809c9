import assert from "node:assert/strict";
import { test } from "node:test";
import { seededRandom } from "../../fixtures/harness/random.ts";
import { largeIndex } from "../../fixtures/solver/large-index.ts";
import { isValid, solveUniverse } from "../../fixtures/solver/universe.ts";

test("steps back to an older release when the newest one conflicts", () => {
  const { picked } = solveUniverse(
    { plots: "^1.0.0", inks: "^1.0.0" },
    {
      "plots 1.0.0": { inks: "^1.0.0" },
      "plots 1.1.0": { inks: "^2.0.0" },
      "inks 1.4.0": {},
      "inks 2.0.0": {},
    },
  );
  assert.deepEqual(picked, { plots: "1.0.0", inks: "1.4.0" });
});

test("cycles are legal, even a package that needs itself", () => {
  const { picked } = solveUniverse(
    { hen: "*" },
    {
      "hen 1.0.0": { egg: "*", hen: "^1.0.0" },
      "hen 2.0.0": { hen: "^1.0.0" },
      "egg 1.0.0": { hen: "*" },
    },
  );
  assert.deepEqual(picked, { hen: "1.0.0", egg: "1.0.0" });
});

test("a learned conflict is not tried again under unrelated choices", () => {
  const releases = { "last 1.0.0": { left: "*", right: "*" }, "core 1.0.0": {}, "core 2.0.0": {} };
  Object.assign(releases, { "left 1.0.0": { core: "1" }, "right 1.0.0": { core: "2" } });
  const bystanders = Array.from({ length: 20 }, (_, index) => `free${index}`);
  for (const name of bystanders) {
    for (const major of [1, 2, 3]) releases[`${name} ${major}.0.0`] = {};
  }
  const wanted = Object.fromEntries([...bystanders, "last"].map((name) => [name, "*"]));
  const { explanation, questions } = solveUniverse(wanted, releases);
  assert.ok(questions < 30, `asked ${questions} questions`);
  assert.doesNotMatch(explanation.join("\n"), /free/);
});

test("a failure reads as a chain, with ranges as written", () => {
  const { explanation } = solveUniverse(
    { menu: ">=1.0.0", icons: "~1.0" },
    {
      "menu 1.0.0": { popup: "^2" },
      "menu 1.1.0": { popup: "^2" },
      "popup 2.0.0": { icons: "2.x" },
      "icons 1.0.0": {},
      "icons 2.0.0": {},
    },
  );
  assert.deepEqual(explanation, [
    "Because every version of menu depends on popup ^2 and popup 2.0.0 depends on icons 2.x, every version of menu needs icons 2.x.",
    "And because app depends on menu >=1.0.0 and app depends on icons ~1.0, no set of versions fits.",
  ]);
});

test("a missing package, a range that matches nothing and an unusable version each say so", () => {
  const releases = { "inks 1.0.0": "was yanked", "inks 1.1.0": "was yanked", "inks 2.0.0": {} };
  const explain = (wanted) => solveUniverse(wanted, releases).explanation.join("\n");
  assert.equal(explain({ ghost: "^1" }), "app depends on ghost ^1, which does not exist.");
  assert.equal(
    explain({ inks: "^3" }),
    "app depends on inks ^3, which matches no version (found 1.0.0 to 2.0.0).",
  );
  assert.equal(
    explain({ inks: "^1" }),
    "app depends on inks ^1, but inks 1.0.0 to 1.1.0 was yanked.",
  );
});

function smallWorld(seed) {
  const random = seededRandom(seed);
  const names = ["a", "b", "c", "d", "e"].slice(0, 2 + random.below(4));
  const range = () => {
    const [low, high] = [1 + random.below(3), 1 + random.below(3)];
    return random.pick(["*", `${low}`, `>=${low}`, `<=${low}`, `${low} || ${high}`]);
  };
  const needs = (count) =>
    Object.fromEntries(Array.from({ length: count }, () => [random.pick(names), range()]));
  const releases = {};
  for (const name of names) {
    for (const major of [1, 2, 3].filter(() => random.next() < 0.85)) {
      releases[`${name} ${major}.0.0`] =
        random.next() < 0.08 ? "was yanked" : needs(random.below(4));
    }
  }
  return { names, releases, wanted: needs(1 + random.below(3)) };
}

function* everyChoice([name, ...rest], releases) {
  if (name === undefined) return yield {};
  const versions = ["1.0.0", "2.0.0", "3.0.0"].filter(
    (version) => `${name} ${version}` in releases,
  );
  for (const others of everyChoice(rest, releases)) {
    yield others;
    for (const version of versions) yield { ...others, [name]: version };
  }
}

test("agrees with brute force on 4,000 small graphs", () => {
  let solved = 0;
  for (let seed = 0; seed < 4000; seed++) {
    const { names, releases, wanted } = smallWorld(seed);
    const { picked, explanation } = solveUniverse(wanted, releases);
    const exists = [...everyChoice(names, releases)].some((choice) =>
      isValid(wanted, releases, choice),
    );
    assert.equal(picked !== undefined, exists, `seed ${seed}`);
    if (!picked) {
      assert.doesNotMatch(explanation.join("\n"), /undefined|because ,/i, `seed ${seed}`);
      continue;
    }
    solved++;
    assert.ok(isValid(wanted, releases, picked), `seed ${seed}`);
    for (const name of Object.keys(picked)) {
      const { [name]: _removed, ...fewer } = picked;
      assert.ok(!isValid(wanted, releases, fewer), `seed ${seed} picks ${name} for no reason`);
    }
  }
  assert.ok(solved > 1000 && solved < 3000, `both verdicts must be common; solved ${solved}`);
});

test("settles an index of 250 packages and 10,000 versions with deep conflicts", () => {
  const { wanted, releases } = largeIndex(1);
  const { picked, questions } = solveUniverse(wanted, releases);
  assert.ok(isValid(wanted, releases, picked));
  assert.ok(questions > 2000, "the index must force real backtracking");
});
