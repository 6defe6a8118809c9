import { needs } from "../../../fixtures/harness/needs.ts";
import { testTarget } from "../../../fixtures/language/suites.ts";

testTarget("python", needs("python3"));
