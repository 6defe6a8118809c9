import { toJsonString } from "@bufbuild/protobuf";
import type { Command } from "commander";
import type { Audit, AuditSite, PackageAudit, Violation } from "../../language/audit/audit.ts";
import { capabilityReport } from "../../language/audit/report.ts";
import { CAPABILITIES, type Risk } from "../../language/capability-names.ts";
import { findProject } from "../../manifest/find.ts";
import { BallCapabilityReportSchema } from "../../proto/schema.ts";
import { auditFile, auditProject } from "../../resolver/inspect/audit.ts";
import { BallError } from "../../support/errors.ts";
import { writeAtomically } from "../../support/files.ts";
import { groupBy } from "../../support/maps.ts";
import { compareText, plural } from "../../support/text.ts";
import { addExamples, addResolveFlags, listOf, type ResolveFlags } from "../flags.ts";
import { colors, print, printJson, terminalEnvironment } from "../terminal.ts";

interface Flags extends ResolveFlags {
  readonly deny?: string[];
  readonly reachableOnly?: boolean;
  readonly dev?: boolean;
  readonly output?: string;
  readonly json?: boolean;
}

const MOST_SITES_SHOWN = 10;
const RISK_COLORS: Record<Risk, (text: string) => string> = {
  none: colors.green,
  low: colors.cyan,
  medium: colors.yellow,
  high: colors.red,
};

export function define(command: Command): void {
  command
    .argument("[file]", "a Ball file to audit in place of the project")
    .option(
      "--deny <capabilities>",
      `exit 1 on any of: ${CAPABILITIES.join(", ")}`,
      listOf(CAPABILITIES),
    )
    .option("--exit-code", "exit 1 on a violation, as is done without it too")
    .option("--reachable-only", "leave out code that cannot run")
    .option("--dev", "audit the dev dependencies too")
    .option("--output <file>", "write a BallCapabilityReport, as JSON")
    .option("--json", "print JSON");
  addResolveFlags(command);
  addExamples(
    command,
    "ball audit",
    "ball audit --deny fs,process",
    "ball audit app.ball.json --output report.json",
  );
  command.action(async (file: string | undefined, flags: Flags) => {
    const environment = terminalEnvironment();
    const request = { ...flags, environment };
    const audit = file
      ? await auditFile(file, request)
      : await auditProject(await findProject(environment), request);
    if (flags.output) {
      const options = { prettySpaces: 2, alwaysEmitImplicit: true };
      writeAtomically(
        flags.output,
        `${toJsonString(BallCapabilityReportSchema, capabilityReport(audit), options)}\n`,
      );
      environment.reporter.note(`Wrote ${flags.output}`);
    }
    if (flags.json) printJson(audit);
    else print(formatAudit(audit));
    if (audit.violations.length > 0) throw violationError(audit.violations, file === undefined);
  });
}

function formatAudit({ packages, capabilities }: Audit): string {
  const pure = packages.filter(({ sites }) => sites.length === 0);
  const effectful = packages.filter(({ sites }) => sites.length > 0);
  const total = plural(packages.length, "package");
  const summary =
    capabilities.length === 0
      ? `${total} audited: ${colors.green("pure")}, with no capabilities`
      : `${total} audited: ${effectful.length} with capabilities (${capabilities.join(", ")})`;
  const pureLine =
    pure.length > 0 && effectful.length > 0
      ? [`No effects of their own: ${pure.map(titleOf).join(", ")}`]
      : [];
  return [...effectful.map(formatPackage), [...pureLine, summary].join("\n")].join("\n\n");
}

const titleOf = ({ name, version }: PackageAudit) => `${name} ${version}`.trim();

function formatPackage(audited: PackageAudit): string {
  const lines = [colors.bold(titleOf(audited))];
  const groups = groupBy(audited.sites, ({ capability }) => capability);
  for (const [capability, sites] of [...groups].sort(([a], [b]) => compareText(a, b))) {
    const [{ risk }] = sites;
    lines.push(`  ${RISK_COLORS[risk](capability)} (${risk} risk)`);
    const shown = sites
      .toSorted((a, b) => Number(!a.path) - Number(!b.path))
      .slice(0, MOST_SITES_SHOWN);
    lines.push(...shown.map((site) => `    ${formatSite(site, colors.dim)}`));
    if (sites.length > shown.length) {
      lines.push(`    and ${sites.length - shown.length} more; --json lists all`);
    }
  }
  return lines.join("\n");
}

function formatSite({ description, path }: AuditSite, dim = (text: string) => text): string {
  if (!path) return `${description} ${dim("(not reachable)")}`;
  return path.length > 1 ? `${description} ${dim(`(${path.join(" → ")})`)}` : description;
}

function violationError(violations: readonly Violation[], isProject: boolean): BallError {
  const lines = violations.map(
    ({ chain, capability, site }) => `${chain.join(" → ")} uses ${capability}: ${formatSite(site)}`,
  );
  const hasUnknown = violations.some(({ capability }) => capability === "unknown");
  const summary = `${plural(violations.length, "violation")} of the denied capabilities${hasUnknown ? " (unknown code breaks every ban)" : ""}:`;
  return new BallError("policy", [summary, ...lines].join("\n  "), {
    hint: isProject
      ? "choose another version, or excuse a package that you trust under `policy.allow` in ball.yaml"
      : "remove those calls, or take the capability out of --deny",
  });
}
