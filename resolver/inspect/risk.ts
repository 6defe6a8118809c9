import { type Capability, CAPABILITY_RISKS, type Risk } from "../../language/capability-names.ts";
import type { ViewNode } from "./graph-view.ts";

/** In rising order of risk. */
export const RISK_COLORS: Readonly<Record<Risk, string>> = {
  none: "#d9f0e3",
  low: "#d6e6fa",
  medium: "#ffe3a3",
  high: "#f7a99c",
};

const RISKS = Object.keys(RISK_COLORS) as Risk[];

/** The highest risk among a package's own capabilities. */
export function riskOf({ capabilities }: ViewNode): Risk {
  const risks: Risk[] = capabilities.map((name) => CAPABILITY_RISKS[name as Capability]);
  return RISKS.findLast((risk) => risks.includes(risk)) ?? "none";
}
