// Starting compilers and the programs that they make.
import { type ChildProcess, spawn } from "node:child_process";
import { mkdir, writeFile } from "node:fs/promises";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import type { RecordCache } from "../../store/record-cache.ts";
import { BallError, systemCode } from "../../support/errors.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import { STOP_SIGNALS } from "../../support/signals.ts";

export interface Workspace {
  /** An empty folder, which the caller removes afterwards. */
  readonly folder: string;
  /** The user's environment variables. */
  readonly variables: NodeJS.ProcessEnv;
  /** Where programs run. */
  readonly cwd: string;
  /** Keeps what a slow compiler made, from one run to the next. */
  readonly cache?: RecordCache;
}

export interface Command {
  readonly program: string;
  readonly arguments: readonly string[];
  /** Added to the user's environment variables. */
  readonly variables?: Readonly<Record<string, string>>;
  /** What to install when `program` is missing, such as "a JDK, version 17 or later". */
  readonly install: string;
}

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

export async function writeSources(folder: string, files: readonly OutputFile[]): Promise<void> {
  for (const { path, content } of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
}

/** Runs a command with no input, and collects what it writes. */
export async function capture(command: Command, workspace: Workspace): Promise<Outcome> {
  const child = start(command, workspace, ["ignore", "pipe", "pipe"]);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => (output[stream] += text));
  }
  const status = await statusOf(child, command);
  return { status, ...output };
}

/** Runs a compiler, whose failure is a fault in the generated code or in the installation. */
export async function compileWith(command: Command, workspace: Workspace): Promise<Outcome> {
  const outcome = await capture(command, { ...workspace, cwd: workspace.folder });
  if (outcome.status === 0) return outcome;
  const output = (outcome.stdout + outcome.stderr).trim();
  throw new BallError("toolchain", `${command.program} failed:\n${output}`, {
    hint: `check that you have ${command.install}`,
  });
}

/** Runs a command on this process's own input and output, and gives its exit status. */
export async function attach(command: Command, workspace: Workspace): Promise<number> {
  const child = start(command, workspace, ["inherit", "inherit", "inherit"]);
  const forward = (signal: NodeJS.Signals) => child.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  try {
    return await statusOf(child, command);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, forward);
  }
}

const start = (command: Command, workspace: Workspace, stdio: ("ignore" | "pipe" | "inherit")[]) =>
  spawn(command.program, command.arguments, {
    cwd: workspace.cwd,
    env: { ...workspace.variables, ...command.variables },
    stdio,
  });

const statusOf = (child: ChildProcess, { program, install }: Command) =>
  new Promise<number>((resolve, reject) => {
    child.on("error", (cause) => {
      const message = `${program} was not found: install ${install}`;
      reject(
        systemCode(cause) === "ENOENT" ? new BallError("toolchain", message, { cause }) : cause,
      );
    });
    child.on("close", (code, signal) =>
      resolve(code ?? 128 + (signal ? constants.signals[signal] : 0)),
    );
  });
