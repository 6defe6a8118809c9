// The files of a new project.
import { STANDARD_MODULES } from "../language/standard-modules.ts";
import type { EntryPoint } from "../language/package-module.ts";
import { decodeJson, encodeJson } from "../proto/json.ts";
import type { OutputFile } from "../support/file-tree.ts";
import { identifierFrom } from "./names.ts";
import { flowText } from "./splice/render.ts";

export function starterManifest(name: string, entry: EntryPoint | undefined): OutputFile {
  const keys = {
    name,
    version: "0.1.0",
    ...(entry && { entry_module: entry.module, entry_function: entry.function }),
  };
  const lines = Object.entries(keys).map(([key, value]) =>
    flowText({ key, value }, { isJson: false, unit: "  " }),
  );
  return { path: "ball.yaml", content: `${lines.join("\n")}\n\ndependencies:\n` };
}

export function starterNotes(name: string, isLibrary: boolean): OutputFile[] {
  const commands = [
    ...(isLibrary ? [] : ["ball run      # run the program"]),
    "ball test     # run the test… functions under test/",
    "ball build    # write packages for JavaScript, Python, Java and C# to ball.out/",
    ...(isLibrary ? ["ball publish  # let other projects `ball add` it"] : []),
  ];
  const readme = [
    `# ${name}`,
    "",
    `A Ball ${isLibrary ? "library" : "program"}.`,
    "",
    "```sh",
    ...commands,
    "```",
    "",
  ];
  return [
    { path: "README.md", content: readme.join("\n") },
    { path: ".gitignore", content: "ball.out/\n" },
  ];
}

/** A module with one function, `greeting`, and a test of it. A program also prints a greeting. */
export function starterModules(name: string, isLibrary: boolean): OutputFile[] {
  const identifier = identifierFrom(name);
  const module = !isLibrary
    ? "main"
    : STANDARD_MODULES.has(identifier)
      ? `${identifier}_lib`
      : identifier;
  const greet = (whom: string) => ({ call: { module, function: "greeting", input: text(whom) } });
  const concat = (left: object, right: object) => std("concat", { left, right });
  const greeting = {
    name: "greeting",
    inputType: "String",
    outputType: "String",
    description: "Greets someone by name.",
    body: concat(concat(text("Hello, "), { reference: { name: "name" } }), text("!")),
    metadata: { kind: "function", params: [{ name: "name", type: "String" }] },
  };
  const main = procedure("main", std("print", { message: greet("world") }));
  const test = procedure(
    "testGreeting",
    std("assert", {
      condition: std("equals", { left: greet("Ada"), right: text("Hello, Ada!") }),
      message: text("the greeting should hold the name"),
    }),
  );
  return [
    moduleFile("src", module, ["std"], isLibrary ? [greeting] : [greeting, main]),
    moduleFile("test", `${module}_test`, ["std", module], [test]),
  ];
}

const moduleFile = (folder: string, name: string, imports: string[], functions: object[]) => ({
  path: `${folder}/${name}.ball.json`,
  content: encodeJson(
    decodeJson({ name, moduleImports: imports.map((each) => ({ name: each })), functions }),
  ),
});

const procedure = (name: string, body: object) => ({
  name,
  outputType: "void",
  body,
  metadata: { kind: "function" },
});

const text = (stringValue: string) => ({ literal: { stringValue } });

function std(name: string, args: Record<string, object>) {
  const fields = Object.entries(args).map(([field, value]) => ({ name: field, value }));
  return { call: { module: "std", function: name, input: { messageCreation: { fields } } } };
}
