// The other side of upload-checker.ts; bundled as dist/upload-worker.js.
import { parentPort } from "node:worker_threads";
import { packageModuleOf } from "../language/package-module.ts";
import { parseBallFile } from "../language/read-file.ts";
import { prepareUpload } from "../registry-adapters/native/upload.ts";
import { isBallError } from "../support/errors.ts";
import type { Verdict } from "./upload-checker.ts";

function judge(bytes: Uint8Array): Verdict {
  try {
    return { upload: prepareUpload(packageModuleOf(parseBallFile(bytes, "the upload"))) };
  } catch (error) {
    if (!isBallError(error)) throw error;
    return { message: error.message, hint: error.hint };
  }
}

parentPort?.on("message", (bytes: Uint8Array) => parentPort?.postMessage(judge(bytes)));
