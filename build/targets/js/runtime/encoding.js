// UTF-8 and base64.
import { error } from "./errors.js";
import { intAnd } from "./integers.js";
import { asInt } from "./values.js";

const bytesOf = (list) => Uint8Array.from(list, (byte) => intAnd(asInt(byte), 255));

export const utf8Encode = (string) => Array.from(new TextEncoder().encode(string));

export function utf8Decode(list) {
  const bytes = bytesOf(list);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw error("FormatException", "Invalid UTF-8");
  }
}

export const base64Encode = (list) =>
  btoa(Array.from(bytesOf(list), (byte) => String.fromCharCode(byte)).join(""));

export function base64Decode(string) {
  if (string.length % 4 !== 0 || !/^[\w+/-]*={0,2}$/.test(string)) {
    throw error("FormatException", "Invalid base64");
  }
  const bytes = atob(string.replaceAll("-", "+").replaceAll("_", "/"));
  return Array.from(bytes, (byte) => byte.charCodeAt(0));
}
