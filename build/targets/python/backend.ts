// The Python back end: a package with type hints.
import { existsSync } from "node:fs";
import { join, parse } from "node:path";
import type { OutputFile } from "../../../support/file-tree.ts";
import type { Program } from "../../lower/ir.ts";
import type { RuntimePart } from "../../lower/operations.ts";
import type { Backend } from "../backend.ts";
import { type RuntimeFile, runtimeFiles } from "../runtime-parts.ts";
import { capture, type Command, type Workspace, writeSources } from "../toolchain.ts";
import { HEADER, printMain, printModule } from "./module.ts";
import { Naming } from "./naming.ts";

// A script rather than `-m`, which would let files in the user's folder hide standard modules.
const STARTER = `import sys

if sys.version_info < (3, 10):
    sys.exit("error: this needs Python 3.10 or later\\nhint: set BALL_PYTHON to a newer interpreter")

from program.__main__ import main

main()
`;

const SHARED_RUNTIME = `import os
__path__ = [os.path.normpath(os.path.join(__path__[0], "../../../runtime"))]`;

const runtimeOf = (parts: ReadonlySet<RuntimePart>, isProgram: boolean) =>
  runtimeFiles("python", parts, { isProgram });

const under = (folder: string, files: readonly OutputFile[]) =>
  files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));

const asFiles = (runtime: readonly RuntimeFile[]) =>
  runtime.map(({ name, content }) => ({ path: name, content }));

/** A package without the runtime's own files. `preamble` runs before those are imported. */
function packageFiles(program: Program, runtime: readonly RuntimeFile[], preamble = HEADER) {
  const { entry } = program;
  const naming = new Naming(program);
  const reexports = runtime
    .filter(({ name }) => name !== "launcher.py")
    .map(({ name }) => `from .${parse(name).name} import *\n`);
  return [
    { path: "__init__.py", content: printModule(program, naming) },
    ...(entry ? [{ path: "__main__.py", content: printMain(program, entry, naming) }] : []),
    { path: "py.typed", content: "" },
    { path: "_runtime/__init__.py", content: `${preamble}\n${reexports.join("")}` },
  ];
}

/** The interpreter itself: what is on PATH may be a script that takes long to choose one. */
async function resolved(python: Command, workspace: Workspace): Promise<Command> {
  const script = "import sys; sys.stdout.write(sys.executable)";
  const { status, stdout } = await capture(
    { ...python, arguments: ["-IS", "-c", script] },
    workspace,
  );
  return status === 0 && existsSync(stdout) ? { ...python, program: stdout } : python;
}

export const backend: Backend = {
  async generate(program, { namespace }) {
    const runtime = await runtimeOf(program.parts, program.entry !== undefined);
    const files = [...packageFiles(program, runtime), ...under("_runtime", asFiles(runtime))];
    return under(`src/${namespace}`, files);
  },

  async build(programs, workspace) {
    const { folder, variables } = workspace;
    const named: Command = {
      program: variables.BALL_PYTHON || (process.platform === "win32" ? "python" : "python3"),
      arguments: [],
      install: "Python 3.10 or later, or set BALL_PYTHON to its path",
    };
    const python = programs.length > 1 ? await resolved(named, workspace) : named;
    // The programs share the runtime's files, so that Python compiles those once.
    const parts = new Set(programs.flatMap((each) => [...each.parts]));
    await writeSources(join(folder, "runtime"), asFiles(await runtimeOf(parts, true)));
    const commands = [];
    for (const [index, program] of programs.entries()) {
      const home = join(folder, String(index));
      const files = packageFiles(program, await runtimeOf(program.parts, true), SHARED_RUNTIME);
      await writeSources(home, [
        ...under("program", files),
        { path: "start.py", content: STARTER },
      ]);
      // A program needs neither the installed packages nor the user's Python settings.
      commands.push({ ...python, arguments: ["-ES", join(home, "start.py")] });
    }
    return commands;
  },
};
