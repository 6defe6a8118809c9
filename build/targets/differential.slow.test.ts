// BALL_FUZZ_SEEDS=7,8,9 tries other programs than the usual ones.
import assert from "node:assert/strict";
import { test } from "node:test";
import { needs } from "../../fixtures/harness/needs.ts";
import { sandbox } from "../../fixtures/harness/sandbox.ts";
import { checks } from "../../fixtures/language/checks.ts";
import { randomExpressions } from "../../fixtures/language/random-programs.ts";
import { linkGraph } from "../link/link.ts";
import { runPrograms } from "../run.ts";
import { LANGUAGES } from "./backend.ts";

const SEEDS = (process.env.BALL_FUZZ_SEEDS ?? "1,2,3").split(",").map(Number);
const LINES = 500;

test(
  "random programs print the same on every target",
  needs("python3", "javac", "dotnet"),
  async (t) => {
    const environment = { cwd: sandbox(t).root, variables: process.env };
    const cases = SEEDS.flatMap((seed) =>
      checks(`seed ${seed}`, randomExpressions(seed, LINES).join("\n")),
    );
    const programs = cases.map(({ graph }) => linkGraph(graph()).program);

    // For each expression, the targets that gave each result: with static types and without.
    const results = new Map();
    for (const language of LANGUAGES) {
      const outcomes = await runPrograms(programs, { language, environment });
      for (const [index, { status, stdout, stderr }] of outcomes.entries()) {
        const lines = stdout.trimEnd().split("\n");
        assert.deepEqual(
          [status, lines.length],
          [0, LINES],
          `${language}, ${cases[index].name}: ${stderr}`,
        );
        for (const [source, result] of lines.map((line) => line.split(" ==> "))) {
          const givers = results.get(source) ?? new Map();
          const giver = `${language}${index % 2 ? " untyped" : ""}`;
          results.set(source, givers.set(result, new Set(givers.get(result)).add(giver)));
        }
      }
    }

    const differences = [...results]
      .filter(([, givers]) => givers.size > 1)
      .map(([source, givers]) =>
        [
          source,
          ...[...givers].map(([result, names]) => `  ${result} from ${[...names].join(", ")}`),
        ].join("\n"),
      );
    assert.equal(differences.length, 0, differences.join("\n"));
    const throwing = [...results.values()].filter((givers) =>
      [...givers.keys()][0].startsWith("!"),
    );
    assert.ok(throwing.length < results.size / 3, "too many expressions only throw");
  },
);
