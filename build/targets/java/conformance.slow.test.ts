import { needsJdk } from "../../../fixtures/harness/toolchains.ts";
import { testTarget } from "../../../fixtures/language/suites.ts";

// javac reads this variable, so a warning in any program fails its suite.
process.env.JDK_JAVAC_OPTIONS = "-Xlint:all -Werror";

testTarget("java", needsJdk());
