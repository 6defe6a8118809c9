import type { CodeWriter } from "../code-writer.ts";
import type { Naming } from "./naming.ts";

/** What is known of the whole program while any part of it is printed. */
export interface Context {
  readonly naming: Naming;
  /** Whether closures must know their parameters' names. */
  readonly hasNamedCalls: boolean;
  /** Each writes a function that goes after the module's other definitions. */
  readonly postponed: ((module: CodeWriter) => void)[];
}
