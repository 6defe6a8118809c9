import { isUtf8 } from "node:buffer";
import type { Location } from "./errors.ts";

export type TextEncoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** How a text file was saved, so that an edit can save it the same way. */
export interface TextFormat {
  readonly encoding: TextEncoding;
  readonly byteOrderMark: boolean;
}

const BYTE_ORDER_MARK = "\uFEFF";

// Bytes 0x80 to 0x9f. Some Node 20 releases decode windows-1252 as Latin-1, which lacks them.
const WINDOWS_1252_EXTRAS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
// What other code pages, and UTF-8 with a stray byte, look like when read as Windows-1252.
const NOT_WESTERN = /\P{ASCII}{4}|[\x80-\x9f]|[ÂÃ][\xa0-\xbf]|â€/u;

/** Decodes a file as people save it. The text has no byte-order mark; line ends are untouched. */
export function decodeText(bytes: Uint8Array): { text: string; format: TextFormat } {
  const { text, encoding } = decodeWithMark(bytes);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: byteOrderMark ? text.slice(1) : text, format: { encoding, byteOrderMark } };
}

/** Where decoded text shows that Windows-1252 was the wrong guess, if it does. */
export const misreadOffset = (text: string, { encoding }: TextFormat): number | undefined =>
  encoding === "windows-1252" ? NOT_WESTERN.exec(text)?.index : undefined;

/** The reverse of `decodeText`. Text that the code page cannot hold is saved as UTF-8. */
export function encodeText(text: string, { encoding, byteOrderMark }: TextFormat): Uint8Array {
  const marked = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (encoding === "utf-16le") return Buffer.from(marked, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(marked, "utf16le").swap16();
  if (encoding === "windows-1252") {
    const codes = [...text].map((character) => {
      const extra = WINDOWS_1252_EXTRAS.indexOf(character);
      return extra < 0 ? character.charCodeAt(0) : 0x80 + extra;
    });
    if (codes.every((code) => code <= 0xff)) return Buffer.from(codes);
  }
  return Buffer.from(marked, "utf8");
}

/** The line and column of an offset into a text. */
export function locate(file: string, text: string, offset: number): Required<Location> {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** Orders by UTF-16 unit, so that output never depends on the machine's locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const plural = (count: number, noun: string, nouns = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : nouns}`;

function decodeWithMark(bytes: Uint8Array): { text: string; encoding: TextEncoding } {
  const encoding = utf16Flavor(bytes);
  if (encoding) {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    return {
      text: (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le"),
      encoding,
    };
  }
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isUtf8(buffer)) return { text: buffer.toString(), encoding: "utf-8" };
  const text = buffer
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252_EXTRAS.charAt(byte.charCodeAt(0) - 0x80));
  return { text, encoding: "windows-1252" };
}

function utf16Flavor([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}
