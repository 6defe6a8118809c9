import { join, relative } from "node:path";
import type { Command } from "commander";
import { type Language, LANGUAGES } from "../../build/targets/backend.ts";
import { TEST_GLOB } from "../../build/test/test-files.ts";
import { testProject, type TestResult } from "../../build/test/test-project.ts";
import { findProject } from "../../manifest/find.ts";
import { projectsInBuildOrder } from "../../resolver/workspace.ts";
import { BallError } from "../../support/errors.ts";
import { getOrCompute } from "../../support/maps.ts";
import { toPosixPath } from "../../support/paths.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, listOf, type ResolveFlags } from "../flags.ts";
import { colors, formatTable, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly target?: Language[];
  readonly json?: boolean;
}

export function define(command: Command): void {
  addExamples(addResolveFlags(command), "ball test", "ball test --target js,python testArea")
    .argument("[filters...]", "run the tests whose name or file contains one of these")
    .option("--target <list>", `any of ${LANGUAGES.join(", ")} (default: js)`, listOf(LANGUAGES))
    .option("--json", "report as JSON")
    .action(async (filters: string[], { target: targets = ["js"], json, ...flags }: Flags) => {
      const environment = terminalEnvironment();
      const results: TestResult[] = [];
      for (const project of projectsInBuildOrder(await findProject(environment))) {
        for (const result of await testProject(project, {
          ...flags,
          targets,
          filters,
          environment,
        })) {
          results.push({
            ...result,
            file: toPosixPath(relative(environment.cwd, join(project.folder, result.file))),
          });
        }
      }
      if (results.length === 0 && filters.length > 0) {
        throw new BallError("not-found", `no test matches ${filters.join(" or ")}`, {
          hint: "run `ball test` to see them all",
        });
      }
      const failed = results.filter(({ failure }) => failure !== undefined);
      if (failed.length > 0) process.exitCode = 1;
      const counts = { passed: results.length - failed.length, failed: failed.length };
      if (json) {
        printJson({
          ...counts,
          tests: results.map((each) => ({ ...each, passed: each.failure === undefined })),
        });
      } else if (results.length === 0) print(`No tests: add functions named test… to ${TEST_GLOB}`);
      else {
        print(
          [table(results, targets), ...failed.map(describeFailure), summary(counts, targets)].join(
            "\n\n",
          ),
        );
      }
    });
}

function table(results: readonly TestResult[], targets: readonly Language[]): string {
  const rows = new Map<string, string[]>();
  for (const { file, name, failure } of results) {
    const cell = failure === undefined ? colors.green("ok") : colors.red("FAILED");
    getOrCompute(rows, `${file}\n${name}`, () => [file, name]).push(cell);
  }
  return formatTable([["File", "Test", ...targets].map(colors.bold), ...rows.values()]);
}

function describeFailure({ file, name, target, failure, output }: TestResult): string {
  const printed = output && `\n${output.trimEnd().replace(/^/gm, "  | ")}`;
  return `${colors.red(`${name} failed on ${target}`)} (${file}): ${failure}${printed}`;
}

const summary = (
  { passed, failed }: { passed: number; failed: number },
  targets: readonly Language[],
) => `${passed} passed, ${failed} failed, on ${plural(targets.length, "target")}`;
