// Runs a program's entry function under Node.
import { writeSync } from "node:fs";
import process from "node:process";
import { caught } from "./errors.js";
import { text } from "./text.js";
import { streams } from "./values.js";

const BROKEN_PIPE_STATUS = 141;

/** Writes at once, so that output keeps its order and survives `exit`. */
const lineWriter = (descriptor) => (line) => {
  const bytes = Buffer.from(`${line}\n`);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (cause) {
      if (cause.code === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
      if (cause.code !== "EAGAIN") throw cause;
    }
  }
};

/** `ballNames` pairs each function's name on the stack with its name in Ball. */
export function launch(entry, ballNames) {
  streams.output = lineWriter(1);
  streams.error = lineWriter(2);
  Error.stackTraceLimit = 40;
  try {
    entry();
  } catch (cause) {
    const names = new Map(ballNames);
    const frames = [
      ...String(cause?.stack).matchAll(/^ +at (?:new |get |set )?(\S+).*index\.js:/gm),
    ]
      .map(([, frame]) => names.get(frame) ?? names.get(frame.replace(/^.*\./, ".")))
      .filter((name) => name !== undefined);
    const lines = [
      "Unhandled exception:",
      text(caught(cause)),
      ...frames.map((name) => `  at ${name}`),
    ];
    streams.error(lines.join("\n"));
    process.exitCode = 1;
  }
}
