// Everything that can be known before the first upload. Each stage reports all that it finds.
import type { Project } from "../../manifest/manifest.ts";
import type { Module } from "../../proto/schema.ts";
import { prepareUpload } from "../../registry-adapters/native/upload.ts";
import { adapterOptions } from "../../resolver/adapter-options.ts";
import { isOffline, type ResolveOptions } from "../../resolver/options.ts";
import { publishableModule } from "../../resolver/publishable-module.ts";
import { projectsInBuildOrder } from "../../resolver/workspace.ts";
import { BallError } from "../../support/errors.ts";
import { buildProject, linkProject } from "../build-project.ts";
import { packBuild } from "../pack/pack-project.ts";
import type { TargetPackage } from "../targets/target.ts";
import type { Destination, PublisherOptions } from "./destination.ts";
import { nativeDestination } from "./native.ts";
import { warnOfUnpublishedPaths } from "./path-dependencies.ts";
import { Problems } from "./problems.ts";
import { Shipment } from "./shipment.ts";
import { PUBLISHERS, type PublishRegistry } from "./table.ts";

export interface PublishOptions
  extends ResolveOptions, Pick<PublisherOptions, "dryRun" | "tag" | "otp"> {
  /** The native registry by default. */
  readonly to?: readonly PublishRegistry[];
  /** Skips the comparison of the public API with the closest earlier release. */
  readonly allowBreaking?: boolean;
}

interface Member {
  readonly project: Project;
  readonly module: Module;
  readonly packages: readonly TargetPackage[];
  readonly shipments: Shipment[];
}

/**
 * Builds, packs and checks a project, or every member of a workspace, and uploads nothing. The
 * shipments are in dependency order.
 */
export async function planPublish(root: Project, options: PublishOptions): Promise<Shipment[]> {
  const registries = options.to ?? ["ball"];
  const problems = new Problems();
  const members: Member[] = [];
  for (const project of projectsInBuildOrder(root)) {
    const member = await builtMember(project, registries, options);
    members.push(member);
    for (const registry of registries) {
      await problems.catching(`${project.manifest.name} to ${registry}`, async () => {
        member.shipments.push(await shipmentOf(member, registry, options));
      });
    }
  }
  problems.throwAny();

  const alongside = registries.includes("ball")
    ? members.map(({ project }) => project.manifest)
    : [];
  for (const { project, module, packages, shipments } of members) {
    const reading = adapterOptions(project, options.environment);
    await warnOfUnpublishedPaths(project.manifest, module, alongside, reading);
    const packed = packages.length > 0 ? await packBuild({ project, packages }, options) : [];
    const version = options.allowBreaking ? undefined : project.manifest.version;
    for (const shipment of shipments) {
      const own = packed.find(({ target }) => target === targetOf(shipment.registry));
      await problems.catching(shipment.label, () =>
        shipment.prepare(own?.artifacts ?? [], version),
      );
    }
  }
  problems.throwAny();
  return members.flatMap(({ shipments }) => shipments);
}

const targetOf = (registry: PublishRegistry) =>
  registry === "ball" ? undefined : PUBLISHERS[registry].target;

async function builtMember(
  project: Project,
  registries: readonly PublishRegistry[],
  options: ResolveOptions,
): Promise<Member> {
  const { manifest, manifestPath } = project;
  if (manifest.version === "") {
    throw new BallError("publish", `${manifest.name} has no version`, {
      location: { file: manifestPath },
      hint: "add `version: 0.1.0`",
    });
  }
  const module = publishableModule(project);
  // What the native registry would refuse in a module is of no use on any other either.
  prepareUpload(module);
  const targets = registries.flatMap((registry) => targetOf(registry) ?? []);
  if (targets.length === 0) await linkProject(project, options);
  const build =
    targets.length > 0 ? await buildProject(project, { ...options, targets }) : undefined;
  return { project, module, packages: build?.packages ?? [], shipments: [] };
}

async function shipmentOf(
  { project, module, packages }: Member,
  registry: PublishRegistry,
  options: PublishOptions,
): Promise<Shipment> {
  const { environment, dryRun, tag, otp } = options;
  const publisherOptions = { ...adapterOptions(project, environment), dryRun, tag, otp };
  const target = packages.find(({ id }) => id === targetOf(registry)) as TargetPackage;
  const destination =
    registry === "ball"
      ? await nativeDestination(project.manifest, module, publisherOptions)
      : await PUBLISHERS[registry].destination(target, publisherOptions);
  checkDestination(destination, options);
  return new Shipment(registry, destination, module, publisherOptions);
}

function checkDestination(destination: Destination, options: PublishOptions): void {
  const { address, credential, loginHint } = destination;
  if (isOffline(options) && /^https?:/.test(address)) {
    throw new BallError("offline", `${address} is on the network, and ball is offline`, {
      hint: "leave out --offline, and write --locked for --frozen",
    });
  }
  const needs = [...destination.needs];
  const hints = needs.length > 0 ? ["complete the package's metadata"] : [];
  if (credential === undefined && loginHint !== undefined) {
    if (options.dryRun) {
      options.environment.reporter.warn(`${address} will need a credential: ${loginHint}`);
    } else {
      needs.push("a credential");
      hints.push(loginHint);
    }
  }
  if (needs.length === 0) return;
  const list = new Intl.ListFormat("en-GB").format(needs);
  throw new BallError("publish", `${address} needs ${list}`, { hint: hints.join(", and ") });
}
