import { hash } from "node:crypto";

export const sha256 = (content: string | Uint8Array): string => hash("sha256", content);

/** Whether a value is a module's hash, as locks and listings spell it. */
export const isIntegrity = (value: unknown): value is string =>
  typeof value === "string" && /^sha256:[0-9a-f]{64}$/.test(value);
