// Files and directories. Needs Node.
import * as fs from "node:fs";
import { error } from "./errors.js";
import { intAnd } from "./integers.js";
import { asInt } from "./values.js";

function attempt(action) {
  try {
    return action();
  } catch (cause) {
    throw error("FileSystemException", cause.message);
  }
}

export const fileRead = (path) => attempt(() => fs.readFileSync(path, "utf8"));
export const fileReadBytes = (path) => attempt(() => Array.from(fs.readFileSync(path)));
export const fileWrite = (path, content) => attempt(() => fs.writeFileSync(path, content));
export const fileWriteBytes = (path, list) =>
  fileWrite(
    path,
    Uint8Array.from(list, (byte) => intAnd(asInt(byte), 255)),
  );
export const fileAppend = (path, content) => attempt(() => fs.appendFileSync(path, content));
export const fileExists = (path) => fs.existsSync(path) && !directoryExists(path);
export const fileDelete = (path) => attempt(() => fs.unlinkSync(path));

export const directoryList = (path) =>
  attempt(() => fs.readdirSync(path))
    .sort()
    .map((name) => `${path}/${name}`);
export const directoryCreate = (path) => attempt(() => fs.mkdirSync(path, { recursive: true }));
export const directoryExists = (path) => fs.existsSync(path) && fs.statSync(path).isDirectory();
