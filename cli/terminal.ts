// Results go to stdout; progress, notes and errors to stderr.
import picocolors from "picocolors";
import { createEnvironment, type Environment } from "../manifest/environment.ts";
import type { Reporter } from "../support/reporter.ts";

const PROGRESS_INTERVAL_MS = 100;
const PROGRESS_WIDTH = 24;

const isFancy = (stream: NodeJS.WriteStream) =>
  stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";

export const colors = picocolors.createColors(isFancy(process.stdout));
export const errorColors = picocolors.createColors(isFancy(process.stderr));

let progressShown = false;
let progressDrawnAt = Date.now();

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${withoutControls(text)}\n`);
}

export function printJson(value: unknown): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printMessage(text: string): void {
  clearProgress();
  process.stderr.write(`${withoutControls(text)}\n`);
}

/** Left-aligned columns, two spaces apart. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, width(cell))));
  }
  const pad = (cell: string, column: number) =>
    cell + " ".repeat((widths[column] ?? 0) - width(cell));
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

const terminalReporter: Reporter = {
  note: printMessage,
  warn: (message) => printMessage(`${errorColors.yellow("warning:")} ${message}`),
  progress(done, total) {
    if (!isFancy(process.stderr)) return;
    if (done === total) return clearProgress();
    if (Date.now() - progressDrawnAt < PROGRESS_INTERVAL_MS) return;
    const bar = "█".repeat(Math.round((done / total) * PROGRESS_WIDTH)).padEnd(PROGRESS_WIDTH, "░");
    process.stderr.write(`\r\x1b[KFetching ${errorColors.cyan(bar)} ${done}/${total}`);
    [progressShown, progressDrawnAt] = [true, Date.now()];
  },
};

/** The process's environment, reporting to the terminal. */
export const terminalEnvironment = (): Environment =>
  createEnvironment({ reporter: terminalReporter });

function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

/* eslint-disable no-control-regex */
const width = (text: string) => text.replace(/\x1b\[\d+m/g, "").length;

// Names and messages can come from strangers: only colours may reach the terminal as commands.
const withoutControls = (text: string) =>
  text.replace(/\x1b(?!\[\d+m)|[\x00-\x08\x0b-\x1a\x1c-\x1f\x7f-\x9f]/g, "\uFFFD");
