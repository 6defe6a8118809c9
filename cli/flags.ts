import { type Command, InvalidArgumentError } from "commander";

/** Every command's help ends with at least one example. */
export const addExamples = (command: Command, ...examples: [string, ...string[]]): Command =>
  command.addHelpText("after", `\nExample:\n${examples.map((line) => `  $ ${line}`).join("\n")}`);

export interface ResolveFlags {
  readonly locked?: boolean;
  readonly offline?: boolean;
  readonly frozen?: boolean;
  readonly lowest?: boolean;
}

/** The flags of every command that resolves. */
export const addResolveFlags = (command: Command): Command =>
  command
    .option("--locked", "fail rather than change ball.lock.json")
    .option("--offline", "use only what is already on this machine")
    .option("--frozen", "both --locked and --offline")
    .option("--lowest", "choose the lowest versions that fit");

/** Parses a flag such as `--target js,python`; repeating the flag adds to the list. */
export const listOf =
  <T extends string>(choices: readonly T[]) =>
  (text: string, earlier: readonly T[] = []): T[] => {
    const items = text.split(",").map((item) => {
      const choice = choices.find((each) => each === item.trim().toLowerCase());
      if (choice) return choice;
      throw new InvalidArgumentError(`"${item}" is not one of ${choices.join(", ")}.`);
    });
    return [...new Set([...earlier, ...items])];
  };

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

/** Parses a flag that takes exactly one of the choices. */
export const oneOf =
  <T extends string>(choices: readonly T[]) =>
  (text: string): T => {
    const [choice, ...others] = listOf(choices)(text);
    if (choice && others.length === 0) return choice;
    throw new InvalidArgumentError(`Give one of ${choices.join(", ")}.`);
  };
