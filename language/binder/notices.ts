import { compareText, plural } from "../../support/text.ts";
import type { Meaning } from "./model.ts";

const MOST_NAMES_SHOWN = 8;

/** Gathers the names that link although nothing here implements them, for one warning each way. */
export class Notices {
  private readonly hostNames = new Set<string>();
  private readonly unknownBaseNames = new Set<string>();

  see(meaning: Meaning): void {
    if (meaning.kind === "unresolved" && meaning.isHost) this.hostNames.add(meaning.name);
    else if (meaning.kind === "base" && !meaning.base) this.unknownBaseNames.add(meaning.name);
  }

  warnings(): string[] {
    return [
      ...warning(
        this.hostNames,
        "name",
        "that only a host library has, and throws on reaching one",
      ),
      ...warning(this.unknownBaseNames, "base function", "that Ball does not define"),
    ];
  }
}

function warning(names: ReadonlySet<string>, noun: string, what: string): string[] {
  if (names.size === 0) return [];
  const shown = [...names].sort(compareText).slice(0, MOST_NAMES_SHOWN);
  const more = names.size > shown.length ? ` and ${names.size - shown.length} more` : "";
  return [`the code uses ${plural(names.size, noun)} ${what}: ${shown.join(", ")}${more}`];
}
