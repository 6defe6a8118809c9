export * from "./proto/schema.ts";
export { type BallFile, isProgram } from "./proto/ball-file.ts";
export { encodeBinary } from "./proto/binary.ts";
export { moduleIntegrity } from "./proto/integrity.ts";
export { encodeJson } from "./proto/json.ts";
export { StackTooSmallError } from "./proto/stack.ts";

export { BallError, type ErrorCode } from "./support/errors.ts";
export type { Reporter } from "./support/reporter.ts";

export { parseBallFile, readBallFile } from "./language/read-file.ts";
export type { GraphPackage, PackageGraph } from "./language/package-graph.ts";

export { assertValidModule, validateGraph, type Validation } from "./language/validate.ts";
export { type CapabilitySite, capabilitySites, ownCapabilities } from "./language/capabilities.ts";
export { type Audit, auditGraph, type AuditOptions } from "./language/audit/audit.ts";
export { capabilityReport } from "./language/audit/report.ts";
export { auditFile, auditProject } from "./resolver/inspect/audit.ts";
export { describeFile, type FileSummary } from "./language/describe.ts";
export { type ApiItem, publicApi } from "./language/api.ts";
export { diffModules, isBumpEnough, type ModuleDiff } from "./language/api-diff.ts";
export { type Linked, linkGraph } from "./build/link/link.ts";

export type { Dependency, RegistryKind, SourceRequest } from "./manifest/dependency.ts";
export { createEnvironment, type Environment } from "./manifest/environment.ts";
export type { Manifest, Project, TargetId } from "./manifest/manifest.ts";

export {
  type Build,
  type BuildOptions,
  buildProject,
  linkFile,
  linkProject,
} from "./build/build-project.ts";
export { compileProgram } from "./build/compile.ts";
export { compileToFolder } from "./build/compile-to-folder.ts";
export { type RunOptions, runProgram, runPrograms } from "./build/run.ts";
export type { Language } from "./build/targets/backend.ts";
export { type TestOptions, testProject, type TestResult } from "./build/test/test-project.ts";
export { type Packed, packProject } from "./build/pack/pack-project.ts";
export { planPublish, type PublishOptions } from "./build/publish/preflight.ts";
export { publish } from "./build/publish/publish.ts";
export type { Shipment } from "./build/publish/shipment.ts";
export { codeNames } from "./build/targets/table.ts";
export { findProject, loadProject } from "./manifest/find.ts";
export { initProject } from "./manifest/init.ts";
export { parseManifest } from "./manifest/parse.ts";
export { formatSource, parseSpec } from "./manifest/spec.ts";
export { removeDependency, setDependency, setRange } from "./manifest/edit.ts";

export { type NativeClient, openNativeClient } from "./registry-adapters/native/client.ts";
export { type RunningRegistry, startRegistry } from "./registry/server.ts";
export { createToken, revokeTokens } from "./registry/tokens.ts";

export type { LockChange } from "./lockfile/compare.ts";
export type { LockEntry, Lockfile } from "./lockfile/lockfile.ts";
export { parseLockfile } from "./lockfile/read.ts";

export { pruneStore, verifyStore } from "./store/maintenance.ts";

export { addDependencies } from "./resolver/changes/add.ts";
export { removeDependencies } from "./resolver/changes/remove.ts";
export { updateDependencies } from "./resolver/changes/update.ts";
export { vendorProject } from "./resolver/changes/vendor.ts";
export { findOutdated } from "./resolver/inspect/outdated.ts";
export { billOfMaterials } from "./resolver/inspect/sbom.ts";
export type { Resolution } from "./resolver/resolution.ts";
export { resolveFile } from "./resolver/resolve-file.ts";
export { type ResolveOptions, resolveProject } from "./resolver/resolve-project.ts";
export type { ResolvedPackage } from "./resolver/resolved-graph.ts";
