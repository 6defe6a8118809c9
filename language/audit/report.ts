import { create } from "@bufbuild/protobuf";
import { type BallCapabilityReport, BallCapabilityReportSchema } from "../../proto/schema.ts";
import { type Capability, CAPABILITY_RISKS } from "../capability-names.ts";
import type { Audit } from "./audit.ts";

const READS_FILES = ["file_read", "file_read_bytes", "file_exists", "dir_list", "dir_exists"];

/** An audit as the message that other Ball tools read. */
export function capabilityReport(audit: Audit): BallCapabilityReport {
  const { packages, functions, capabilities } = audit;
  // Two packages can hold modules of one name, so a dependency's are written `package/module`.
  const moduleName = (packageId: string, module: string) =>
    packageId === packages[0]?.id ? module : `${packageId}/${module}`;
  const sites = packages.flatMap(({ id, sites: own }) =>
    own.map((site) => ({ ...site, module: moduleName(id, site.module) })),
  );
  const has = (capability: Capability) => capabilities.includes(capability);
  const calls = (...names: string[]) => sites.some(({ callee }) => names.includes(callee));
  const pureFunctions = functions.filter((each) => each.capabilities.length === 0).length;
  return create(BallCapabilityReportSchema, {
    programName: audit.name,
    programVersion: audit.version,
    capabilities: capabilities.map((capability) => ({
      capability,
      riskLevel: CAPABILITY_RISKS[capability],
      callSites: sites
        .filter((site) => site.capability === capability)
        .map((site) => ({
          module: site.module,
          function: site.function,
          calleeModule: site.calleeModule,
          calleeFunction: site.callee,
        })),
    })),
    functions: functions.map((each) => ({
      module: moduleName(each.package, each.module),
      function: each.function,
      capabilities: each.capabilities.length > 0 ? [...each.capabilities] : ["pure"],
    })),
    summary: {
      isPure: capabilities.length === 0,
      readsFilesystem: calls(...READS_FILES),
      writesFilesystem: sites.some(
        (site) => site.capability === "fs" && !READS_FILES.includes(site.callee),
      ),
      readsStdin: calls("read_line"),
      writesStdout: calls("print"),
      writesStderr: calls("print_error", "panic"),
      readsEnvironment: calls("env_get", "args_get"),
      controlsProcess: has("process"),
      usesMemory: has("memory"),
      usesTime: has("time"),
      usesRandom: has("random"),
      usesConcurrency: has("concurrency"),
      usesNetwork: has("network"),
      totalFunctions: functions.length,
      pureFunctions,
      effectfulFunctions: functions.length - pureFunctions,
    },
  });
}
