import { isAbsolute, relative } from "node:path";
import { inspect } from "node:util";
import { withoutCredentials } from "../registry-adapters/http/address.ts";
import { BallError, type Location, messageOf } from "../support/errors.ts";
import { fileError } from "../support/files.ts";
import { errorColors, printMessage } from "./terminal.ts";

/** Prints an error the one way that users see errors, and gives the exit code. */
export function reportFailure(thrown: unknown, verbose: boolean): number {
  const { path = "the output", syscall = "use" } = Object(thrown) as NodeJS.ErrnoException;
  const error = fileError(syscall, path, thrown);
  const known = error instanceof BallError ? error : undefined;
  const place = known?.location ? `${formatLocation(known.location)}: ` : "";
  const hint = known
    ? known.hint
    : "this is a fault in ball; report it with the output of --verbose";
  say(`${errorColors.red(errorColors.bold("error:"))} ${place}${messageOf(error)}`);
  if (hint) say(`${errorColors.cyan("hint:")} ${hint}`);
  if (verbose) say(inspect(error, { depth: 4 }));
  return known?.code === "usage" ? 2 : 1;
}

function formatLocation({ file, line, column }: Location): string {
  const shown = isAbsolute(file) ? relative(process.cwd(), file) : file;
  return [shown, line, column].filter((part) => part !== undefined).join(":");
}

// An error may quote an address as the user wrote it, and errors end up in logs.
const say = (text: string) =>
  printMessage(text.replace(/\b[a-z]+:\/\/[^\s"'`]+/gi, withoutCredentials));
