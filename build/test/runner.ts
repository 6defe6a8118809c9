// The Ball code that calls each test, and the reading of what it prints.
import { create } from "@bufbuild/protobuf";
import {
  block,
  boolLiteral,
  call,
  functionDefinition,
  listLiteral,
  message,
  pairs,
  reference,
  statementOf,
  stdCall,
  stringLiteral,
} from "../../language/expressions.ts";
import { type Expression, type Module, ModuleSchema } from "../../proto/schema.ts";
import type { Outcome } from "../targets/toolchain.ts";

export interface TestCase {
  readonly module: string;
  readonly name: string;
}

export interface Verdict {
  /** Why it failed; undefined when it passed. */
  readonly failure: string | undefined;
  /** What it printed. */
  readonly output: string;
}

// Control characters that no test has a reason to print.
const FAILURE = "\u001f\u0015";
const END = "\u001f\u0003";

const print = (value: Expression) => stdCall("print", { message: value });
const fail = (reason: Expression) =>
  print(stdCall("concat", { left: stringLiteral(FAILURE), right: reason }));

/** A test fails by throwing or by returning false. */
export function runnerModule(tests: readonly TestCase[]): Module {
  const steps = tests.flatMap(({ module, name }) => [
    stdCall("try", {
      body: stdCall("if", {
        condition: stdCall("equals", { left: boolLiteral(false), right: call(module, name) }),
        then: fail(stringLiteral("it returned false")),
      }),
      catches: listLiteral([
        message("", pairs({ variable: stringLiteral("error"), body: fail(reference("error")) })),
      ]),
    }),
    print(stringLiteral(END)),
  ]);
  const body = block(steps.map((value) => statementOf({ case: "expression", value })));
  return create(ModuleSchema, {
    name: "ball_test_runner",
    functions: [functionDefinition({ name: "main", outputType: "void", body })],
    moduleImports: [...new Set(tests.map(({ module }) => module))].map((name) => ({ name })),
  });
}

/** One verdict for each test that was started. If a test ended the process, it is the last. */
export function verdictsOf({ stdout, stderr, status }: Outcome, count: number): Verdict[] {
  const sections = stdout.split(`${END}\n`);
  return sections.slice(0, count).map((section, index) => {
    const [output = "", reason] = section.split(FAILURE);
    const isCutShort = index === sections.length - 1;
    const failure = isCutShort ? `it ended the program with status ${status}\n${stderr}` : reason;
    return { failure: failure?.trimEnd(), output };
  });
}
