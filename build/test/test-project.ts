// Runs a project's tests on each chosen target.
import type { Project } from "../../manifest/manifest.ts";
import type { ResolveOptions } from "../../resolver/options.ts";
import { resolveProject } from "../../resolver/resolve-project.ts";
import { compareText } from "../../support/text.ts";
import { linkGraph } from "../link/link.ts";
import { runPrograms } from "../run.ts";
import type { Language } from "../targets/backend.ts";
import { type Verdict, verdictsOf } from "./runner.ts";
import { findTestFiles, graphForTests } from "./test-files.ts";

export interface TestOptions extends ResolveOptions {
  readonly targets: readonly Language[];
  /** Runs only the tests whose name or file contains one of these. */
  readonly filters?: readonly string[];
}

export interface TestResult extends Verdict {
  readonly file: string;
  readonly name: string;
  readonly target: Language;
}

/** A file's tests share a process, which starts in the project's folder. */
export async function testProject(project: Project, options: TestOptions): Promise<TestResult[]> {
  const { targets, filters = [], environment } = options;
  const files = findTestFiles(project);
  const isChosen = (text: string) =>
    filters.length === 0 || filters.some((each) => text.includes(each));
  const chosen = files
    .map((file) => ({
      file,
      tests: file.tests.filter(({ name }) => isChosen(name) || isChosen(file.path)),
    }))
    .filter(({ tests }) => tests.length > 0);
  if (chosen.length === 0) return [];

  const graph = (await resolveProject(project, options)).packageGraph({ dev: true });
  const warned = new Set<string>();
  const link = ({ file, tests }: (typeof chosen)[number]) => {
    const { program, warnings } = linkGraph(graphForTests(graph, file, tests, files));
    for (const warning of warnings.filter((each) => !warned.has(each))) {
      environment.reporter.warn(warning);
    }
    for (const warning of warnings) warned.add(warning);
    return program;
  };

  const results: TestResult[] = [];
  for (const target of targets) {
    // When a test ends its process, those after it get a new one.
    for (let waiting = chosen; waiting.length > 0;) {
      const outcomes = await runPrograms(waiting.map(link), {
        language: target,
        environment: { ...environment, cwd: project.folder },
      });
      waiting = waiting.flatMap(({ file, tests }, index) => {
        const outcome = outcomes[index];
        const verdicts = outcome ? verdictsOf(outcome, tests.length) : [];
        results.push(
          ...verdicts.map((verdict, place) => ({
            file: file.path,
            name: tests[place]?.name ?? "",
            target,
            ...verdict,
          })),
        );
        return verdicts.length < tests.length
          ? [{ file, tests: tests.slice(verdicts.length) }]
          : [];
      });
    }
  }
  return results.sort((a, b) => compareText(a.file, b.file));
}
