// The C# back end: source files for .NET 8 and later.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { sha256 } from "../../../support/hash.ts";
import type { Program } from "../../lower/ir.ts";
import type { Backend } from "../backend.ts";
import { capture, type Command, type Outcome, type Workspace } from "../toolchain.ts";
import { programSources, runtimeSources } from "./files.ts";
import { RUNTIME_NAMESPACE } from "./naming.ts";
import { compileAssembly } from "./sdk.ts";

const APPLICATION = "program";

/** The entry point of an application that holds many programs. Its variables say which ones to run. */
const dispatcher = (entryClasses: readonly string[]) => `
using System;
using System.IO;
using ${RUNTIME_NAMESPACE};

static class Dispatcher
{
    static (Action Run, Func<string, string> BallName) Find(string index) => index switch
    {
${entryClasses.map((name, index) => `        "${index}" => (${name}.Run, ${name}.BallName),`).join("\n")}
        _ => throw new ArgumentException(index),
    };

    static int Main()
    {
        string[] indexes = Environment.GetEnvironmentVariable("BALL_PROGRAMS").Split(',');
        if (Environment.GetEnvironmentVariable("BALL_OUTCOMES") is not { Length: > 0 } folder)
        {
            return Launcher.Launch(Find(indexes[0]).Run, Find(indexes[0]).BallName);
        }
        foreach (string index in indexes)
        {
            string path = Path.Combine(folder, index);
            int status;
            using (StreamWriter stdout = Launcher.Writer(File.Create(path + ".stdout")), stderr = Launcher.Writer(File.Create(path + ".stderr")))
            {
                Console.SetOut(stdout);
                Console.SetError(stderr);
                status = Launcher.Run(Find(index).Run, Find(index).BallName);
            }
            File.WriteAllText(path + ".status", status.ToString());
        }
        return 0;
    }
}
`;

/** The runtime takes longer to compile than most programs, so it is an assembly of its own. */
async function compileRuntime(programs: readonly Program[], workspace: Workspace): Promise<string> {
  const used = new Set(programs.flatMap(({ parts }) => [...parts]));
  const files = [
    ...(await runtimeSources(RUNTIME_NAMESPACE, used, true)),
    {
      path: "Friend.cs",
      content: `[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("${APPLICATION}")]`,
    },
  ];
  // With this name, no cached program is taken for one that was compiled against another runtime.
  const name = `runtime-${sha256(JSON.stringify(files)).slice(0, 16)}`;
  await compileAssembly(name, files, ["-target:library"], workspace);
  return `${name}.dll`;
}

/** Compiles the programs with one copy of the runtime, and gives the command that runs some of them. */
async function compileAll(programs: readonly Program[], workspace: Workspace) {
  const sources = programs.map((each, index) =>
    programSources(each, { namespace: `Program${index}`, className: "Library" }, RUNTIME_NAMESPACE),
  );
  const files = [
    ...sources.flatMap((each, index) =>
      each.files.map(({ path, content }) => ({ path: `${index}/${path}`, content })),
    ),
    { path: "Dispatcher.cs", content: dispatcher(sources.map(({ entryClass }) => entryClass)) },
  ];
  const options = ["-main:Dispatcher", `-reference:${await compileRuntime(programs, workspace)}`];
  const application = await compileAssembly(APPLICATION, files, options, workspace);
  return (indexes: readonly number[], outcomes = ""): Command => ({
    ...application,
    variables: { BALL_PROGRAMS: indexes.join(), BALL_OUTCOMES: outcomes },
  });
}

async function readOutcome(path: string): Promise<Outcome | undefined> {
  if (!existsSync(`${path}.status`)) return undefined;
  const read = (extension: string) => readFile(`${path}.${extension}`, "utf8");
  return {
    status: Number(await read("status")),
    stdout: await read("stdout"),
    stderr: await read("stderr"),
  };
}

export const backend: Backend = {
  async generate(program, names) {
    const runtimeNamespace = `${names.namespace}.${RUNTIME_NAMESPACE}`;
    return [
      ...programSources(program, names, runtimeNamespace).files,
      ...(await runtimeSources(runtimeNamespace, program.parts, program.entry !== undefined)),
    ];
  },

  async build(programs, workspace) {
    const commandFor = await compileAll(programs, workspace);
    return programs.map((_, index) => commandFor([index]));
  },

  // A program that may exit or keeps state in the runtime gets a process of its own, and so does
  // any that the shared process did not finish.
  async runAll(programs, workspace) {
    const commandFor = await compileAll(programs, workspace);
    const sharing = programs.flatMap(({ parts }, index) =>
      parts.has("system") || parts.has("memory") ? [] : index,
    );
    if (sharing.length > 0) await capture(commandFor(sharing, workspace.folder), workspace);
    const outcomes = [];
    for (const index of programs.keys()) {
      outcomes.push(
        (await readOutcome(join(workspace.folder, String(index)))) ??
          (await capture(commandFor([index]), workspace)),
      );
    }
    return outcomes;
  },
};
