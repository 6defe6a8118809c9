import type { Module, Program } from "./schema.ts";

/** What a .ball.json or .ball.bin file holds. */
export type BallFile = Program | Module;

export const TYPE_URL_PREFIX = "type.googleapis.com/";

export const isProgram = (file: BallFile): file is Program => file.$typeName === "ball.v1.Program";

export const modulesOf = (file: BallFile): readonly Module[] =>
  isProgram(file) ? file.modules : [file];
