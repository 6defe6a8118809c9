import { DEEP_STACK_KB } from "../proto/stack.ts";

/** Runs this command again with a larger stack. Modules are read before anything is written. */
export async function restartWithDeepStack(): Promise<number> {
  const flag = `--stack-size=${DEEP_STACK_KB}`;
  if (process.execArgv.includes(flag)) throw new Error(`${flag} did not enlarge the stack`);
  const { spawnSync } = await import("node:child_process");
  const args = [...process.execArgv, flag, ...process.argv.slice(1)];
  return spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
}
