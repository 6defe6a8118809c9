import { CAPABILITIES } from "../language/capability-names.ts";
import { choiceHint } from "../support/suggest.ts";
import type { DataDocument, DataPath } from "./document.ts";
import { atEntry } from "./entry.ts";
import type { Policy } from "./manifest.ts";
import type { ManifestData } from "./schema.ts";
import { parseSpec } from "./spec.ts";

const MINUTE = 60_000;
const UNITS = {
  seconds: 1000,
  minutes: MINUTE,
  hours: 60 * MINUTE,
  days: 1440 * MINUTE,
  weeks: 10_080 * MINUTE,
};

export function readPolicy(policy: ManifestData["policy"], document: DataDocument): Policy {
  const allow = Object.entries(policy?.allow ?? {}).map(([key, names]) => {
    const path = ["policy", "allow", key];
    atEntry({ document, path }, () => parseSpec(key));
    return [key, readCapabilities(names, path, document)] as const;
  });
  const age = policy?.minimum_release_age;
  return {
    deny: readCapabilities(policy?.deny, ["policy", "deny"], document),
    allow: Object.fromEntries(allow),
    ...(age && { minimumReleaseAge: { text: age, milliseconds: readAge(age, document) } }),
  };
}

function readCapabilities(
  written: string | string[] | null | undefined,
  path: DataPath,
  document: DataDocument,
): string[] {
  const names = typeof written === "string" ? written.split(/[\s,]+/) : (written ?? []);
  return names.map((name, index) => {
    const capability = CAPABILITIES.find((each) => each === name.toLowerCase());
    if (capability) return capability;
    const hint = choiceHint(name, CAPABILITIES);
    throw document.error([...path, index], `unknown capability "${name}"`, hint);
  });
}

function readAge(text: string, document: DataDocument): number {
  if (text === "0") return 0;
  const [, count, unit] = /^(\d+(?:\.\d+)?)\s*([a-z]+)$/.exec(text.toLowerCase()) ?? [];
  const [, milliseconds] =
    Object.entries(UNITS).find(([name]) => unit && name.startsWith(unit)) ?? [];
  if (milliseconds !== undefined) return Number(count) * milliseconds;
  throw document.error(
    ["policy", "minimum_release_age"],
    `"${text}" is not a length of time`,
    "write a number and a unit: 90m, 12h, 3d or 2w",
  );
}
