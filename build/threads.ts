import { baseFunction } from "../language/base-functions.ts";
import type { Program } from "../proto/schema.ts";
import type { Reporter } from "../support/reporter.ts";

/** No target has real threads. A linked program declares just the base functions that it calls. */
export function warnOfThreads({ modules }: Program, reporter: Reporter): void {
  const names = modules
    .flatMap(({ functions }) => functions)
    .filter(({ isBase, name }) => isBase && baseFunction(name)?.capability === "concurrency")
    .map(({ name }) => name);
  if (names.length === 0) return;
  reporter.warn(
    `generated code has one thread, so these only stand in for the real thing: ${names.join(", ")}`,
  );
}
