import { needsDotnet } from "../../../fixtures/harness/toolchains.ts";
import { testTarget } from "../../../fixtures/language/suites.ts";

testTarget("csharp", needsDotnet());
