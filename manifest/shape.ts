// Checks a document against a schema, and words the first fault for a person.
import type * as z from "zod/mini";
import { choiceHint } from "../support/suggest.ts";
import type { DataDocument, DataPath } from "./document.ts";

const SHAPES: Record<string, string> = {
  string: "text",
  array: "a list",
  object: "a mapping of `key: value`",
  record: "a mapping of `key: value`",
};

export function checkShape<T>(schema: z.ZodMiniType<T>, document: DataDocument): T {
  const result = schema.safeParse(document.data ?? {}, { error: listKnownKeys });
  if (result.success) return result.data;
  throw describe(result.error.issues, [], document);
}

// An issue does not carry its schema, so the keys that were allowed travel as its message.
const listKnownKeys: z.core.$ZodErrorMap = ({ code, inst }) =>
  code === "unrecognized_keys" ? Object.keys((inst as z.ZodMiniObject).shape).join(" ") : undefined;

function describe(
  issues: readonly z.core.$ZodIssue[],
  parent: DataPath,
  document: DataDocument,
): Error {
  // A misspelt key is the likely reason for whatever else is missing.
  const issue =
    issues.find(({ code }) => code === "unrecognized_keys") ?? (issues[0] as z.core.$ZodIssue);
  const path = [...parent, ...issue.path];
  const subject = path.length === 0 ? "the file" : `"${path.join(".")}"`;
  if (issue.code === "unrecognized_keys") {
    const [key = ""] = issue.keys;
    const known = issue.message.split(" ");
    const hint = choiceHint(key, known);
    return document.error(
      [...path, key],
      `unknown key "${key}"${path.length > 0 ? ` in ${subject}` : ""}`,
      hint,
      "key",
    );
  }
  const alternatives = issue.code === "invalid_union" ? issue.errors : [[{ ...issue, path: [] }]];
  const expected = alternatives.map(([first]) =>
    first?.code === "invalid_type" && first.path.length === 0 ? SHAPES[first.expected] : undefined,
  );
  const nearest = alternatives[expected.indexOf(undefined)];
  if (nearest && issue.code === "invalid_union") return describe(nearest, path, document);
  const shapes = expected.filter(Boolean).join(" or ") || "something else";
  return document.error(
    path,
    `${subject} must be ${shapes}`,
    "check the indentation, and that a space follows each colon",
  );
}
