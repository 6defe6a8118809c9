import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { BallError, systemCode } from "./errors.ts";
import { fileError, makeFolder, temporaryFileOwner } from "./files.ts";

const LOCK_NAME = ".ball-writer.lock";
// The holder refreshes its lock each second, so this is how long a dead process delays the next.
const STALE_MS = 4000;
const RETRY_MS = 50;
const PATIENCE_MS = 10 * 60_000;

const ignore = () => undefined;

/** Runs `work` as the only writer of a folder, across processes. */
export async function withFolderLock<T>(folder: string, work: () => Promise<T> | T): Promise<T> {
  const release = await acquire(folder);
  try {
    removeAbandonedFiles(folder);
    return await work();
  } finally {
    try {
      release();
    } catch {
      // Fails only when the lock was taken over, and then it is not ours to remove.
    }
  }
}

/** Removes the temporary files that killed processes left directly in a folder. */
export function removeAbandonedFiles(folder: string): void {
  for (const name of readdirSync(folder)) {
    const owner = temporaryFileOwner(name);
    if (owner !== undefined && !isRunning(owner)) rmSync(join(folder, name), { force: true });
  }
}

// Taking and releasing are synchronous, so that Ctrl-C cannot fall between the lock and its record.
async function acquire(folder: string): Promise<() => void> {
  const { default: lockfile } = await import("proper-lockfile");
  // Node ignores this signal, so that a write past the size limit fails with an error. The lock's
  // library would make it fatal again, unless it sees another listener.
  process.off("SIGXFSZ", ignore).on("SIGXFSZ", ignore);
  const lockfilePath = join(folder, LOCK_NAME);
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      makeFolder(folder);
      return lockfile.lockSync(folder, {
        lockfilePath,
        stale: STALE_MS,
        update: 1000,
        // Every write is atomic, so losing the lock during a long pause cannot tear a file.
        onCompromised: ignore,
      });
    } catch (cause) {
      if (systemCode(cause) !== "ELOCKED") throw fileError("write in", folder, cause);
      if (Date.now() > deadline) {
        throw new BallError("filesystem", `another ball process is still writing in ${folder}`, {
          hint: "wait for it to finish, or stop it",
          cause,
        });
      }
      await new Promise((resume) => setTimeout(resume, RETRY_MS * (0.5 + Math.random())));
    }
  }
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return systemCode(error) === "EPERM";
  }
}
