import { type LockEntry, LOCKFILE_NAME, NO_DATE } from "../../lockfile/lockfile.ts";
import { packageId, type RegistryPackageSource } from "../../lockfile/package-source.ts";
import type { ModuleImport } from "../../proto/schema.ts";
import type { Listing, Release } from "../../registry-adapters/adapter.ts";
import { REGISTRIES } from "../../registry-adapters/table.ts";
import type { VersionScheme } from "../../registry-adapters/versions/scheme.ts";
import { isBallError } from "../../support/errors.ts";
import { getOrCompute } from "../../support/maps.ts";
import { at, NOTHING, positionsWhere, type Term } from "../solver/term.ts";
import { type Candidate, type Context, pinAt, staleLock } from "./candidate.ts";
import { changedContent, type FetchedModule } from "./download.ts";
import { labelOf } from "./package-key.ts";
import { isRefusal, type Refusal } from "./refusal.ts";
import type { Request } from "./request.ts";

const TAG = /^[a-z][\w.-]*$/i;

/** Whether a request names an npm tag, such as `next`, instead of a range. */
export function isTag(
  { registry }: Pick<RegistryPackageSource, "registry">,
  range: string,
): boolean {
  if (registry !== "npm" || !TAG.test(range)) return false;
  try {
    REGISTRIES.npm.scheme.matcher(range);
    return false;
  } catch {
    return true;
  }
}

export async function openRegistryCandidate(
  source: RegistryPackageSource,
  context: Context,
): Promise<Candidate> {
  const { scheme } = REGISTRIES[source.registry];
  const pins = context.pins
    .held(packageId(source))
    .filter(({ version }) => scheme.isVersion(version));
  if (context.locked && pins.length === 0) {
    throw staleLock(`it has no entry for ${labelOf(source)}`);
  }
  const offersOnlyPins = context.pinsOnly && pins.length > 0;
  const lacksDates = context.policy.needsDates && pins.some(({ published }) => published === "");
  const listing =
    offersOnlyPins && !lacksDates ? undefined : await listingOf(source, context, pins);

  const releases = new Map(
    offersOnlyPins ? [] : listing?.releases.map((each) => [each.version, each]),
  );
  for (const { version, published } of pins) {
    const listed = listing?.releases.find((each) => each.version === version);
    releases.set(version, { ...listed, version, published: published || listed?.published });
  }
  const sorted = [...releases.values()].sort((a, b) => scheme.compare(a.version, b.version));
  return new RegistryCandidate(source, sorted, listing?.tags ?? {}, pins, context);
}

async function listingOf(
  source: RegistryPackageSource,
  { fetcher }: Context,
  pins: readonly LockEntry[],
): Promise<Listing | undefined> {
  try {
    return await fetcher.listing(source);
  } catch (error) {
    if (pins.length > 0 && isBallError(error, "offline")) return undefined;
    throw error;
  }
}

class RegistryCandidate implements Candidate {
  readonly id: string;
  readonly label: string;
  readonly versions: readonly string[];
  readonly preference: readonly number[];
  readonly rank: number;
  private readonly scheme: VersionScheme;
  private readonly ranges = new Map<string, Term>();
  private overriddenTo: Term = NOTHING;

  constructor(
    readonly source: RegistryPackageSource,
    private readonly releases: readonly Release[],
    private readonly tags: Readonly<Record<string, string>>,
    private readonly pins: readonly LockEntry[],
    private readonly context: Context,
  ) {
    this.id = packageId(source);
    this.label = labelOf(source);
    this.scheme = REGISTRIES[source.registry].scheme;
    this.versions = releases.map(({ version }) => version);
    this.preference = this.orderOfPreference();
    this.rank = context.pins.rank(this.id);
  }

  allowedBy({ range, editable, override }: Request): Term {
    const floor =
      editable && !isTag(this.source, range)
        ? this.context.pins.unlocking.floors?.get(this.id)
        : undefined;
    const allowed =
      floor === undefined
        ? getOrCompute(this.ranges, range, () => this.matching(range))
        : this.from(floor);
    if (
      override &&
      this.versions.some((version) => [version, this.scheme.exactRange(version)].includes(range))
    ) {
      this.overriddenTo = allowed;
    }
    if (allowed === NOTHING && this.context.locked) {
      throw staleLock(
        `it pins ${this.label} ${this.versions.join(" and ")}, and ${range} is required`,
      );
    }
    return allowed;
  }

  screen(position: number): Refusal | undefined {
    const { version, withdrawn } = this.releases[position] as Release;
    if (withdrawn !== undefined && !this.isPinned(version) && this.overriddenTo !== at(position)) {
      return {
        code: "no-solution",
        reason: `was ${withdrawn}`,
        hint: `allow another version of ${this.label}, or name this one exactly under \`overrides\``,
      };
    }
    return this.context.policy.checkAge(this.published(position));
  }

  // A pinned module is most likely in the store, and then it is quicker to ask than the hint.
  hint(position: number): readonly ModuleImport[] | undefined {
    const release = this.releases[position] as Release;
    return this.isPinned(release.version) ? undefined : release.imports;
  }

  published(position: number): string {
    return this.releases[position]?.published ?? NO_DATE;
  }

  async load(position: number, reload = false): Promise<FetchedModule | Refusal> {
    const { version, integrity } = this.releases[position] as Release;
    const pin = pinAt(this.context, this.id, version);
    const fetched = await this.context.fetcher.release(this.source, version, { pin, reload });
    if (!isRefusal(fetched) && integrity !== undefined && integrity !== fetched.integrity) {
      throw changedContent(`${this.label} ${version}`, fetched.integrity, integrity, LOCKFILE_NAME);
    }
    return fetched;
  }

  private matching(range: string): Term {
    if (!isTag(this.source, range)) {
      return positionsWhere(this.versions, this.scheme.matcher(range));
    }
    const tagged = this.pins.find(({ refs }) => refs.includes(range))?.version ?? this.tags[range];
    return positionsWhere(this.versions, (version) => version === tagged);
  }

  private from(floor: string): Term {
    const allowsPrereleases = this.scheme.isPrerelease(floor);
    return positionsWhere(
      this.versions,
      (version) =>
        this.scheme.compare(version, floor) >= 0 &&
        (allowsPrereleases || !this.scheme.isPrerelease(version)),
    );
  }

  private isPinned(version: string): boolean {
    return this.pins.some((pin) => pin.version === version);
  }

  /** Pinned, then stable, then pre-releases, then deprecated; the newest first within each. */
  private orderOfPreference(): number[] {
    const { scheme, context } = this;
    // Leaving a pre-release for an older stable version would be a step back, not an update.
    const previous = context.pins
      .recorded(this.id)
      .find(({ version }) => scheme.isVersion(version) && scheme.isPrerelease(version));
    const tiers = this.releases.map(({ version, deprecated }) => {
      if (this.isPinned(version)) return 0;
      const isStepBack =
        previous && !context.lowest && scheme.compare(version, previous.version) < 0;
      return (
        1 + (scheme.isPrerelease(version) ? 1 : 0) + (deprecated ? 2 : 0) + (isStepBack ? 4 : 0)
      );
    });
    return tiers
      .map((_, position) => position)
      .sort(
        (a, b) => (tiers[a] as number) - (tiers[b] as number) || (context.lowest ? a - b : b - a),
      );
  }
}
