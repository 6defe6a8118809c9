import { join, relative } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { type Build, buildProject, linkFile } from "../../build/build-project.ts";
import { OUTPUT_FOLDER } from "../../build/output-folder.ts";
import { programText, writeProgram } from "../../build/program-text.ts";
import type { Environment } from "../../manifest/environment.ts";
import { findProject } from "../../manifest/find.ts";
import { TARGET_IDS, type TargetId } from "../../manifest/manifest.ts";
import { projectsInBuildOrder } from "../../resolver/workspace.ts";
import { BallError } from "../../support/errors.ts";
import { plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, listOf, type ResolveFlags } from "../flags.ts";
import { colors, formatTable, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly output?: string;
  readonly target?: TargetId[];
  readonly json?: boolean;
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
  const program = await linkFile(file, { ...flags, environment });
  // Not `print`, which would change the control characters in the program's strings.
  if (flags.output === undefined) process.stdout.write(programText(program));
  else writeProgram(flags.output, program);
}

async function buildProjects(flags: Flags, environment: Environment): Promise<void> {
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
  const reports = [];
  for (const project of projects) {
    const build = await buildProject(project, { ...flags, targets: flags.target, environment });
    if (flags.output !== undefined) writeProgram(flags.output, build.program);
    if (flags.json) reports.push(report(build));
    else print(summary(build, environment.cwd));
  }
  if (flags.json) printJson({ projects: reports });
}

const report = ({ project, programPath, packages, written, removed }: Build) => ({
  name: project.manifest.name,
  program: programPath,
  targets: packages.map(({ id, name, version }) => ({
    target: id,
    name,
    version,
    folder: join(project.folder, OUTPUT_FOLDER, id),
  })),
  written,
  removed,
});

function summary(build: Build, cwd: string): string {
  const { name, program, targets, written, removed } = report(build);
  const changes = written.length + removed.length;
  const state = changes === 0 ? "up to date" : `${plural(changes, "file")} changed`;
  const title = colors.bold(`${name} ${build.project.manifest.version}`.trim());
  const rows = [
    [`  ${relative(cwd, program)}`, "the linked program"],
    ...targets.map((each) => [`  ${relative(cwd, each.folder)}`, `${each.name} ${each.version}`]),
  ];
  return `Built ${title} (${state})\n${formatTable(rows)}`;
}
