// The process: its input, environment, arguments and end. Needs Node.
import { readSync } from "node:fs";
import process from "node:process";
import { intAnd } from "./integers.js";

let unread = Buffer.alloc(0);

function readMore() {
  const chunk = Buffer.allocUnsafe(65536);
  for (;;) {
    try {
      const size = readSync(0, chunk);
      unread = Buffer.concat([unread, chunk.subarray(0, size)]);
      return size > 0;
    } catch (cause) {
      if (cause.code !== "EAGAIN") return false;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

export function readLine() {
  while (!unread.includes(10) && readMore());
  const end = unread.includes(10) ? unread.indexOf(10) : unread.length;
  const line = unread.toString("utf8", 0, end);
  unread = unread.subarray(end + 1);
  return line.replace(/\r$/, "");
}

export const environmentVariable = (name) =>
  Object.hasOwn(process.env, name) ? process.env[name] : "";
export const programArguments = () => process.argv.slice(2);
export const exit = (status) => process.exit(intAnd(status, 255));
