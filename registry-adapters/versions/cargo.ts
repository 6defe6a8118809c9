// Cargo orders and matches as npm does, under another syntax: so a requirement is translated.
import { anyVersion, invalidRange } from "./common.ts";
import { npmVersions } from "./npm.ts";
import type { VersionScheme } from "./scheme.ts";

const COMPARATOR =
  /^(?<operator>[<>]=?|[=~^])? *(?<version>\d+(?:\.\d+){0,2}|\d+\.\d+\.\d+[-+][\w.+-]+|(?<wildcard>\d+\.\d+\.[*xX]|\d+(?:\.[*xX]){1,2}))$/;

const notARange = (text: string) => invalidRange("Cargo", text, '1.2, =1.2.3 or ">=1.0, <2.0"');

export const cargoVersions: VersionScheme = {
  ...npmVersions,
  isVersion: (text) => /^\d\S*$/.test(text) && npmVersions.isVersion(text),
  matcher(text) {
    if (text.trim() === "") return anyVersion;
    if (/^[*xX]$/.test(text.trim())) return npmVersions.matcher("*");
    const comparators = text.split(",").map((part) => {
      const found = COMPARATOR.exec(part.trim())?.groups;
      if (!found) throw notARange(text);
      return `${found.operator ?? (found.wildcard ? "" : "^")}${found.version}`;
    });
    try {
      return npmVersions.matcher(comparators.join(" "));
    } catch {
      throw notARange(text);
    }
  },
  exactRange: (version) => `=${npmVersions.exactRange(version)}`,
};
