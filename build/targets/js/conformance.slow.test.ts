import { testTarget } from "../../../fixtures/language/suites.ts";

testTarget("js");
