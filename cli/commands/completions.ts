import { Argument, type Command } from "commander";
import { COMMANDS } from "../command-table.ts";
import { completionScript, SHELLS } from "../completions.ts";
import { addExamples } from "../flags.ts";
import { createProgram } from "../program.ts";
import { print } from "../terminal.ts";

export function define(command: Command): void {
  command.addArgument(new Argument("<shell>").choices(Object.keys(SHELLS)));
  addExamples(
    command,
    "source <(ball completions bash)",
    "ball completions fish > ~/.config/fish/completions/ball.fish",
  );
  command.action(async (shell: keyof typeof SHELLS) => {
    print(completionScript(await createProgram(Object.keys(COMMANDS)), shell));
  });
}
