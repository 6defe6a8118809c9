// The list in commands.md is made from the commands' own help. UPDATE_DOCS=1 rewrites it.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { COMMANDS } from "../cli/command-table.ts";
import { createProgram } from "../cli/program.ts";

const PAGE = new URL("commands.md", import.meta.url);
const SHARED_FLAGS = /^--(locked|offline|frozen|lowest|json|help)$/;

function sectionsOf(command, name) {
  if (command.commands.length > 0) {
    return command.commands.flatMap((each) => sectionsOf(each, `${name} ${each.name()}`));
  }
  const help = command.createHelp();
  const has = (flag) => command.options.some(({ long }) => long === flag);
  const usage = [
    name,
    command.usage().replace("[options]", "").trim(),
    has("--locked") && "[resolve flags]",
    has("--json") && "[--json]",
  ];
  const rows = [
    ...help.visibleArguments(command).map((each) => [each.name(), help.argumentDescription(each)]),
    ...command.options
      .filter(({ long }) => !SHARED_FLAGS.test(long))
      .map((each) => [each.flags, help.optionDescription(each)]),
  ];
  const width = Math.max(...rows.map(([term]) => term.length));
  const lines = [
    usage.filter(Boolean).join(" "),
    ...rows.map(([term, text]) => `  ${term.padEnd(width)}  ${text}`),
  ];
  const summary = command.description().replace(/^./, (first) => first.toUpperCase());
  return [`### ${name}\n\n${summary}.\n\n\`\`\`text\n${lines.join("\n")}\n\`\`\`\n`];
}

test("the command reference matches the commands", async () => {
  const page = readFileSync(PAGE, "utf8");
  const list = sectionsOf(await createProgram(Object.keys(COMMANDS)), "ball").join("\n");
  const current = `${page.split("## Every command")[0]}## Every command\n\n${list}`;
  if (process.env.UPDATE_DOCS) writeFileSync(PAGE, current);
  assert.equal(readFileSync(PAGE, "utf8"), current);
});
