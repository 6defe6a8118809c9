// Timestamps as ISO 8601 text.
import { checkRange, error } from "./errors.js";

export const formatTimestamp = (milliseconds) =>
  new Date(checkRange(milliseconds, -8.64e15, 8.64e15)).toISOString();

const TIMESTAMP =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-])(\d\d):?(\d\d))?)?$/;

export function parseTimestamp(source) {
  const match = TIMESTAMP.exec(source);
  if (!match) throw error("FormatException", `Invalid date format: ${source}`);
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((part) => +(part ?? 0));
  const [fraction = "", sign = "+", offsetHours = 0, offsetMinutes = 0] = match.slice(7);
  const offset = (offsetHours * 60 + Number(offsetMinutes)) * (sign === "-" ? -1 : 1);
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.setUTCHours(hour, minute - offset, second, +fraction.padEnd(3, "0").slice(0, 3));
}
