import { moduleIntegrity } from "../../proto/integrity.ts";
import type { Module } from "../../proto/schema.ts";
import { BallError, isBallError } from "../../support/errors.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import { checkApi } from "./api-check.ts";
import {
  type Destination,
  type PublisherOptions,
  type Upload,
  VersionTaken,
} from "./destination.ts";
import { readReleases } from "./releases.ts";
import type { PublishRegistry } from "./table.ts";

export type Outcome = "published" | "already-published";

/** One package on its way to one registry. */
export class Shipment {
  /** What `prepare` found left to send. */
  upload: Upload | undefined;
  private artifacts: readonly OutputFile[] = [];
  private readonly integrity: string;

  constructor(
    readonly registry: PublishRegistry,
    readonly destination: Destination,
    private readonly module: Module,
    private readonly options: PublisherOptions,
  ) {
    this.integrity = moduleIntegrity(module);
  }

  get label(): string {
    return `${this.destination.name} ${this.destination.version} to ${this.registry}`;
  }

  /** Makes every check that needs the registry. The API is held to `version`, if one is given. */
  async prepare(artifacts: readonly OutputFile[], version: string | undefined): Promise<void> {
    const releases = await this.releases();
    if (version !== undefined && !releases.isListed) await checkApi(this.module, version, releases);
    this.artifacts = artifacts;
    this.upload = await this.destination.prepare(releases, artifacts);
  }

  async send(): Promise<Outcome> {
    if (!this.upload) return "already-published";
    const { address, name, version } = this.destination;
    const receipt = `published ${this.registry} ${address} ${name} ${version} ${this.integrity}`;
    try {
      await this.upload.send();
    } catch (error) {
      // A listing can lag many minutes behind an upload that an earlier run made.
      const isTaken = error instanceof VersionTaken;
      if (isTaken && this.options.cache.read(receipt)) return "already-published";
      const isUnclear = isTaken || isBallError(error, "network");
      if (!isUnclear || !(await this.hasArrived())) throw error;
    }
    this.options.cache.write(receipt, Buffer.from(new Date().toISOString()));
    return "published";
  }

  /** An upload whose reply was lost may have worked. */
  private async hasArrived(): Promise<boolean> {
    try {
      return !(await this.destination.prepare(await this.releases(), this.artifacts));
    } catch (error) {
      if (error instanceof BallError) return false;
      throw error;
    }
  }

  private releases() {
    return readReleases(this.registry, this.destination, this.integrity, this.options);
  }
}
