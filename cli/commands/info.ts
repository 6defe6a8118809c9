import type { Command } from "commander";
import { describeFile, type FileSummary, type ModuleSummary } from "../../language/describe.ts";
import { readBallFile } from "../../language/read-file.ts";
import { dependencyOf } from "../../manifest/dependency.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import { plural } from "../../support/text.ts";
import { addExamples } from "../flags.ts";
import { shownSource } from "../shown-source.ts";
import { colors, formatTable, print, printJson } from "../terminal.ts";

export function define(command: Command): void {
  addExamples(command, "ball info module.ball.json", "ball info app.ball.bin --json")
    .argument("<file>", "a Ball program or module, as JSON or binary")
    .option("--json", "print JSON")
    .action((file: string, { json }: { json?: boolean }) => {
      const summary = describeFile(readBallFile(file), sourceOf);
      if (json) printJson(summary);
      else print(formatSummary(summary));
    });
}

function sourceOf(moduleImport: ModuleImport): string | undefined {
  const source = dependencyOf(moduleImport)?.source;
  if (!source) return moduleImport.source.case;
  return shownSource(source);
}

function formatSummary(summary: FileSummary): string {
  const { kind, name, version, description, entry, capabilities, modules, api } = summary;
  const facts = [
    ...(entry ? [["entry", `${entry.module}.${entry.function}`]] : []),
    ["capabilities", capabilities.join(", ") || "pure"],
    ["integrity", summary.integrity],
  ];
  const imports = modules.flatMap((module) =>
    module.imports.flatMap(({ name, source }) =>
      source && source !== "inline" ? [[name, source]] : [],
    ),
  );
  const section = (title: string, rows: string[][]) =>
    rows.length > 0
      ? [`\n${colors.bold(title)}`, formatTable(rows.map((row) => ["", ...row]))]
      : [];
  return [
    `${colors.bold([name || "(unnamed)", version].join(" ").trim())} (${kind})`,
    ...(description ? [description] : []),
    formatTable(facts),
    ...section("Modules", modules.map(moduleRow)),
    ...section("Dependencies", imports),
    ...section(
      "Public API",
      api.map((line) => [line]),
    ),
  ].join("\n");
}

function moduleRow({ name, isBase, functions, types, assets, imports }: ModuleSummary): string[] {
  const contents = [
    plural(functions.length, isBase ? "base function" : "function"),
    ...(types.length > 0 ? [plural(types.length, "type")] : []),
    ...(assets.length > 0 ? [plural(assets.length, "asset")] : []),
  ];
  const imported = imports.map((each) => each.name).join(", ");
  return [name || "(unnamed)", contents.join(", "), imported && `imports ${imported}`];
}
