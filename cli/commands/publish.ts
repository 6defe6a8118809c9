import type { Command } from "commander";
import { planPublish, type PublishOptions } from "../../build/publish/preflight.ts";
import { publish } from "../../build/publish/publish.ts";
import type { Outcome, Shipment } from "../../build/publish/shipment.ts";
import { PUBLISH_REGISTRIES } from "../../build/publish/table.ts";
import { findProject } from "../../manifest/find.ts";
import { bytesOf } from "../../support/file-tree.ts";
import { addExamples, addResolveFlags, listOf } from "../flags.ts";
import {
  colors,
  formatSize,
  formatTable,
  print,
  printJson,
  terminalEnvironment,
} from "../terminal.ts";

interface Flags extends Omit<PublishOptions, "environment"> {
  readonly json?: boolean;
}

type Status = Outcome | "pending";

const VERBS: Readonly<Record<Status, string>> = {
  published: "Published",
  "already-published": "Already published",
  pending: "Would publish",
};

export function define(command: Command): void {
  addExamples(addResolveFlags(command), "ball publish", "ball publish --to npm,pypi --dry-run")
    .option(
      "--to <list>",
      `any of ${PUBLISH_REGISTRIES.join(", ")} (default: ball)`,
      listOf(PUBLISH_REGISTRIES),
    )
    .option("--dry-run", "pack and check, and show what would go where")
    .option("--allow-breaking", "publish a breaking change under a compatible version")
    .option("--tag <name>", "the npm dist-tag")
    .option("--otp <code>", "a one-time password for npm")
    .option("--json", "report as JSON")
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const environment = terminalEnvironment();
  const shipments = await planPublish(await findProject(environment), { ...flags, environment });
  const statuses = new Map<Shipment, Status>(
    shipments.map((each) => [each, each.upload ? "pending" : "already-published"]),
  );
  try {
    for await (const { shipment, outcome } of publish(flags.dryRun ? [] : shipments)) {
      statuses.set(shipment, outcome);
      if (!flags.json) print(headline(shipment, outcome));
    }
  } finally {
    // Also after a failure: a script needs to know how far it got.
    if (flags.json) printJson({ releases: [...statuses].map((entry) => report(...entry)) });
  }
  if (flags.json) return;
  if (shipments.length === 0) print("Nothing to publish: the workspace has no members");
  if (flags.dryRun) for (const entry of statuses) print(preview(...entry));
}

function headline({ destination, registry }: Shipment, status: Status): string {
  const release = colors.bold(`${destination.name} ${destination.version}`);
  return `${VERBS[status]} ${release} to ${registry} (${destination.address})`;
}

function preview(shipment: Shipment, status: Status): string {
  if (!shipment.upload) return headline(shipment, status);
  const { files, remark, credential } = report(shipment, status);
  return [
    headline(shipment, status),
    formatTable(files.map(({ name, size }) => [`  ${name}`, formatSize(size)])),
    ...(remark ? [`  ${remark}`] : []),
    ...(credential ? [`  with ${credential}`] : []),
  ].join("\n");
}

function report({ registry, destination, upload }: Shipment, status: Status) {
  const { name, version, address, credential } = destination;
  const files = (upload?.files ?? []).map((file) => ({
    name: file.path,
    size: bytesOf(file).length,
  }));
  return { registry, name, version, address, status, credential, remark: upload?.remark, files };
}
