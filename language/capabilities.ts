// What one package can do, from its module alone: what lockfiles and registries record.
import type { Module } from "../proto/schema.ts";
import { isBallError } from "../support/errors.ts";
import { memoize } from "../support/memoize.ts";
import { distinctEffects, type Effect, findEffects } from "./audit/effects.ts";
import { bindModule } from "./binder/bind.ts";
import { displayName } from "./binder/declare.ts";
import type { Capability } from "./capability-names.ts";

/** One reason why a package has a capability. */
export interface CapabilitySite {
  readonly capability: Capability;
  readonly module: string;
  /** Empty for a fault of the module as a whole. */
  readonly function: string;
  /** What is called, with its module. Empty for a fault that is no call. */
  readonly calleeModule: string;
  readonly callee: string;
  /** Such as "id calls file_read". */
  readonly description: string;
}

/**
 * Sorted, and empty for pure code. What a module calls in its sourced imports is theirs, and a
 * module that is not valid is `unknown`.
 */
export const ownCapabilities = (module: Module): Capability[] =>
  capabilitiesOf(capabilitySites(module));

/** The call sites behind `ownCapabilities`, in file order. */
export const capabilitySites = memoize((module: Module): readonly CapabilitySite[] => {
  try {
    return distinctEffects(findEffects(bindModule(module))).map(siteOf);
  } catch (error) {
    if (!isBallError(error)) throw error;
    const nowhere = { function: "", calleeModule: "", callee: "" };
    return [{ capability: "unknown", module: module.name, ...nowhere, description: error.message }];
  }
});

export const capabilitiesOf = (sites: readonly { capability: Capability }[]): Capability[] =>
  [...new Set(sites.map(({ capability }) => capability))].sort();

export const siteOf = ({ unit, code, ...effect }: Effect): CapabilitySite => ({
  ...effect,
  module: unit.module.name,
  function: code ? displayName(code) : "",
});
