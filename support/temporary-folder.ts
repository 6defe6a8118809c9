import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "./files.ts";
import { STOP_SIGNALS } from "./signals.ts";

/** Runs `work` with an empty folder, which is removed afterwards and on Ctrl-C. */
export async function withTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = makeTemporaryFolder();
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  // A signal skips the handlers of "exit" unless it is turned into one.
  // The delay lets other listeners pass it on to a child first.
  const exit = (signal: NodeJS.Signals) =>
    setImmediate(() => process.exit(128 + constants.signals[signal]));
  process.once("exit", remove);
  for (const signal of STOP_SIGNALS) process.once(signal, exit);
  try {
    return await work(folder);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, exit);
    process.off("exit", remove);
    remove();
  }
}

function makeTemporaryFolder(): string {
  try {
    return mkdtempSync(join(tmpdir(), "ball-"));
  } catch (error) {
    throw fileError("write in", tmpdir(), error);
  }
}
