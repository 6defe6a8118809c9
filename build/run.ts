// Runs linked programs by compiling them into a temporary folder.
import { availableParallelism } from "node:os";
import type { Environment } from "../manifest/environment.ts";
import type { Program } from "../proto/schema.ts";
import { RecordCache } from "../store/record-cache.ts";
import { BallError } from "../support/errors.ts";
import { withTemporaryFolder } from "../support/temporary-folder.ts";
import type * as ir from "./lower/ir.ts";
import { lowerProgram } from "./lower/lower.ts";
import { type Language, loadBackend } from "./targets/backend.ts";
import { attach, capture, type Outcome, type Workspace } from "./targets/toolchain.ts";

export interface RunOptions {
  readonly language: Language;
  readonly environment: Pick<Environment, "cwd" | "variables"> & { readonly ballHome?: string };
}

/** Runs a program on this process's input and output, and gives its exit status. */
export async function runProgram(
  program: Program,
  options: RunOptions & { arguments?: readonly string[] },
): Promise<number> {
  const lowered = runnable(program);
  const backend = await loadBackend(options.language);
  return inWorkspace(options, async (workspace) => {
    const [command] = await backend.build([lowered], workspace);
    if (!command) throw new BallError("compile", `the ${options.language} back end built nothing`);
    return attach(
      { ...command, arguments: [...command.arguments, ...(options.arguments ?? [])] },
      workspace,
    );
  });
}

/** Runs programs with no input, starting the compiler once, and gives what each one wrote. */
export async function runPrograms(
  programs: readonly Program[],
  options: RunOptions,
): Promise<Outcome[]> {
  const lowered = programs.map(runnable);
  const backend = await loadBackend(options.language);
  if (lowered.length === 0) return [];
  return inWorkspace(options, async (workspace) => {
    if (backend.runAll) return backend.runAll(lowered, workspace);
    const waiting = (await backend.build(lowered, workspace)).entries();
    const outcomes: Outcome[] = [];
    const work = async () => {
      for (const [index, command] of waiting) outcomes[index] = await capture(command, workspace);
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
    return outcomes;
  });
}

function runnable(program: Program): ir.Program {
  if (program.entryFunction !== "") return lowerProgram(program);
  throw new BallError("usage", `${program.name} is a library, so there is nothing to run`, {
    hint: "set entry_module and entry_function in ball.yaml, or try it with `ball test`",
  });
}

function inWorkspace<T>(
  { environment }: RunOptions,
  use: (workspace: Workspace) => Promise<T>,
): Promise<T> {
  const { cwd, variables, ballHome } = environment;
  const cache = ballHome ? new RecordCache(ballHome) : undefined;
  return withTemporaryFolder((folder) => use({ folder, cwd, variables, cache }));
}
