import { capabilitySites } from "../../language/capabilities.ts";
import { NO_DATE } from "../../lockfile/lockfile.ts";
import type { PackageSource } from "../../lockfile/package-source.ts";
import type { Policy } from "../../manifest/manifest.ts";
import type { Module } from "../../proto/schema.ts";
import { getOrCompute } from "../../support/maps.ts";
import type { ModuleContent } from "./module-content.ts";
import { familyOf, labelOf } from "./package-key.ts";
import type { Refusal } from "./refusal.ts";

/** Such as "id calls file_read". */
export function firstUseOf(module: Module, capability: string): string {
  return capabilitySites(module).find((site) => site.capability === capability)?.description ?? "";
}

/** The manifest's `policy`, as reasons to pass over a version. */
export class PolicyGate {
  private readonly allowed = new Map<string, string[]>();
  private readonly now = Date.now();

  constructor(
    private readonly policy: Policy = { deny: [], allow: {} },
    familyOfKey: (key: string) => string,
  ) {
    for (const [key, capabilities] of Object.entries(policy.allow)) {
      getOrCompute(this.allowed, familyOfKey(key), () => []).push(...capabilities);
    }
  }

  get needsDates(): boolean {
    return (this.policy.minimumReleaseAge?.milliseconds ?? 0) > 0;
  }

  /** Capabilities are never taken from a listing, so under a ban every candidate is fetched. */
  get needsModules(): boolean {
    return this.policy.deny.length > 0;
  }

  get denied(): readonly string[] {
    return this.policy.deny;
  }

  allowedFor(source: PackageSource): readonly string[] {
    return this.allowed.get(familyOf(source)) ?? [];
  }

  checkAge(published: string): Refusal | undefined {
    const { minimumReleaseAge: age } = this.policy;
    if (!age || !this.needsDates || published === NO_DATE) return undefined;
    if (!(this.now - Date.parse(published) < age.milliseconds)) return undefined;
    return {
      code: "policy",
      reason: `is younger than policy.minimum_release_age (${age.text})`,
      hint: "wait, allow an older version, or lower `policy.minimum_release_age` in ball.yaml",
    };
  }

  checkCapabilities(source: PackageSource, content: ModuleContent): Refusal | undefined {
    if (!this.needsModules) return undefined;
    const excused = this.allowedFor(source);
    // Code that cannot be classified might do anything, so it breaks every ban.
    const banned = content.capabilities.filter(
      (capability) =>
        (capability === "unknown" || this.policy.deny.includes(capability)) &&
        !excused.includes(capability),
    );
    if (banned.length === 0) return undefined;
    const uses = banned.map(
      (capability) => `${capability} (${firstUseOf(content.module, capability)})`,
    );
    return {
      code: "policy",
      reason: `uses ${uses.join(" and ")}, which policy.deny forbids`,
      hint: `if you trust it, add \`"${labelOf(source)}": [${banned.join(", ")}]\` under \`policy.allow\` in ball.yaml`,
    };
  }
}
