import { Command, CommanderError } from "commander";
import packageJson from "../package.json" with { type: "json" };
import { StackTooSmallError } from "../proto/stack.ts";
import { BallError } from "../support/errors.ts";
import { COMMANDS, FOREIGN_COMMANDS } from "./command-table.ts";
import { reportFailure } from "./failure.ts";
import { restartWithDeepStack } from "./restart.ts";

/** The whole command line, with the arguments and flags of the named commands filled in. */
export async function createProgram(names: readonly string[]): Promise<Command> {
  const program = new Command("ball")
    .description("A package manager and build tool for the Ball language")
    .version(packageJson.version)
    .option("--verbose", "show a stack trace with an error")
    .showHelpAfterError("hint: add --help to see the usage and an example")
    .exitOverride();
  for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (names.includes(name)) (await load()).define(command);
  }
  return program;
}

export async function runCommandLine(args: readonly string[]): Promise<void> {
  const [first = "", second = ""] = args.filter((arg) => !arg.startsWith("-"));
  // A closed pipe, as in `ball tree | head`, is the reader's choice and no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    process.exit(error.code === "EPIPE" ? 0 : reportFailure(error, false));
  });
  try {
    const hint = FOREIGN_COMMANDS.get(first);
    if (hint) throw new BallError("usage", `unknown command '${first}'`, { hint });
    const program = await createProgram([first === "help" ? second : first]);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
    else if (error instanceof StackTooSmallError) process.exitCode = await restartWithDeepStack();
    else process.exitCode = reportFailure(error, args.includes("--verbose"));
  }
}
