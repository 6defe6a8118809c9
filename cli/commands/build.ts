import { relative, resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { type BuildSummary, unchangedBuild } from "../../build/build-fingerprint.ts";
import type { Environment } from "../../manifest/environment.ts";
import { TARGET_IDS, type TargetId } from "../../manifest/manifest.ts";
import { BallError } from "../../support/errors.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, listOf, type ResolveFlags } from "../flags.ts";
import { colors, formatTable, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly output?: string;
  readonly target?: TargetId[];
  readonly json?: boolean;
}

interface Report extends BuildSummary {
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

export function define(command: Command): void {
  addExamples(
    addResolveFlags(command),
    "ball build",
    "ball build --target js,python",
    "ball build app.ball.json --output linked.ball.json",
  )
    .argument("[file]", "link this Ball file alone, to --output or stdout")
    .option("-o, --output <file>", "write the linked program here; binary if it ends in .bin")
    .option("--target <list>", `any of ${TARGET_IDS.join(", ")}; or none`, targetList)
    .option("--json", "report as JSON")
    .action((file: string | undefined, flags: Flags) =>
      file === undefined
        ? buildProjects(flags, terminalEnvironment())
        : buildFile(file, flags, terminalEnvironment()),
    );
}

function targetList(text: string, earlier?: TargetId[]): TargetId[] {
  const chosen = listOf([...TARGET_IDS, "none"])(text, earlier);
  if (chosen.includes("none") && chosen.length > 1) {
    throw new InvalidArgumentError("Give either none or some targets.");
  }
  return chosen.filter((each) => each !== "none");
}

async function buildFile(file: string, flags: Flags, environment: Environment): Promise<void> {
  if (flags.target?.length) {
    throw new BallError("usage", "only a project has packages; a file is just linked", {
      hint: `to translate it, run \`ball compile ${file} --target ${flags.target[0]} --output DIR\``,
    });
  }
  const { linkFile } = await import("../../build/build-project.ts");
  const { programText, writeProgram } = await import("../../build/program-text.ts");
  const program = await linkFile(file, { ...flags, environment });
  // Not `print`, which would change the control characters in the program's strings.
  if (flags.output === undefined) return void process.stdout.write(programText(program));
  writeProgram(flags.output, program);
  if (flags.json) {
    printJson({ name: program.name, version: program.version, program: resolve(flags.output) });
  }
}

async function buildProjects(flags: Flags, environment: Environment): Promise<void> {
  const reports: Report[] = [];
  for await (const report of builds(flags, environment)) {
    reports.push(report);
    if (!flags.json) print(describe(report, environment.cwd));
  }
  if (flags.json) printJson({ projects: reports });
  else if (reports.length === 0) print("Nothing to build: the workspace has no members");
}

async function* builds(flags: Flags, environment: Environment): AsyncGenerator<Report> {
  const unchanged =
    flags.lowest || flags.output ? undefined : unchangedBuild(environment, flags.target);
  if (unchanged) return yield { ...unchanged, written: [], removed: [] };

  const { buildProject } = await import("../../build/build-project.ts");
  const { writeProgram } = await import("../../build/program-text.ts");
  const { findProject } = await import("../../manifest/find.ts");
  const { projectsInBuildOrder } = await import("../../resolver/workspace.ts");
  const projects = projectsInBuildOrder(await findProject(environment));
  if (flags.output !== undefined && projects.length !== 1) {
    throw new BallError(
      "usage",
      `--output takes one program, but the workspace has ${projects.length}`,
      {
        hint: "run it in a member's folder",
      },
    );
  }
  for (const project of projects) {
    const { program, summary, written, removed } = await buildProject(project, {
      ...flags,
      targets: flags.target,
      environment,
    });
    if (flags.output !== undefined) writeProgram(flags.output, program);
    yield { ...summary, written, removed };
  }
}

function describe(
  { name, version, program, targets, written, removed }: Report,
  cwd: string,
): string {
  const changes = written.length + removed.length;
  const state = changes === 0 ? "up to date" : `${plural(changes, "file")} changed`;
  const title = colors.bold(`${name} ${version}`.trim());
  const rows = [
    [`  ${relative(cwd, program)}`, "the linked program"],
    ...targets.map((each) => [`  ${relative(cwd, each.folder)}`, `${each.name} ${each.version}`]),
  ];
  return `Built ${title} (${state})\n${formatTable(rows)}`;
}
