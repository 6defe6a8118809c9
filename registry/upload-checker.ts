// Uploads are checked in a worker thread. It has the stack that a deep module needs, its memory is
// capped, and the server goes on answering meanwhile.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { DEEP_STACK_KB } from "../proto/stack.ts";
import { Refusal } from "../registry-adapters/native/protocol.ts";
import type { Upload } from "../registry-adapters/native/upload.ts";
import { systemCode } from "../support/errors.ts";
import { installedPath } from "../support/paths.ts";

export type Verdict =
  { readonly upload: Upload } | { readonly message: string; readonly hint: string | undefined };

const RESOURCE_LIMITS = {
  stackSizeMb: Math.ceil(DEEP_STACK_KB / 1024) + 1,
  maxOldGenerationSizeMb: 768,
};
const PATIENCE_MS = 50_000;

export class UploadChecker {
  private worker: Worker | undefined;
  private last: Promise<unknown> = Promise.resolve();

  /** One at a time, so that an upload which ends the worker takes no other with it. */
  check(bytes: Uint8Array): Promise<Upload> {
    const checked = this.last.then(() => this.ask(bytes));
    this.last = checked.catch(() => undefined);
    return checked;
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }

  private async ask(bytes: Uint8Array): Promise<Upload> {
    this.worker ??= new Worker(installedPath("dist", "upload-worker.js"), {
      resourceLimits: RESOURCE_LIMITS,
      execArgv: [],
    });
    this.worker.postMessage(bytes);
    let verdict: Verdict;
    try {
      [verdict] = (await once(this.worker, "message", {
        signal: AbortSignal.timeout(PATIENCE_MS),
      })) as [Verdict];
    } catch (error) {
      await this.close();
      if (!["ERR_WORKER_OUT_OF_MEMORY", "ABORT_ERR"].includes(systemCode(error) ?? "")) throw error;
      throw new Refusal(
        413,
        "the module takes too much time or memory to check",
        "split it into several packages",
      );
    }
    if ("upload" in verdict) return verdict.upload;
    throw new Refusal(400, verdict.message, verdict.hint ?? "`ball validate` shows what is wrong");
  }
}
