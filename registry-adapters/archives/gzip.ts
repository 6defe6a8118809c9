import { gunzipSync } from "node:zlib";
import { systemCode } from "../../support/errors.ts";
import { LIMITS, overLimit } from "../../support/limits.ts";

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** Stops as soon as the output passes the limit. */
export function gunzip(
  bytes: Uint8Array,
  limit: "downloadBytes" | "unpackedBytes",
  subject: string,
): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: LIMITS[limit] });
  } catch (error) {
    throw systemCode(error) === "ERR_BUFFER_TOO_LARGE" ? overLimit(subject, limit) : error;
  }
}
