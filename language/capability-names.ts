export type Risk = "none" | "low" | "medium" | "high";

/** Everything that code can do besides compute. `unknown` is what could not be classified. */
export const CAPABILITY_RISKS = {
  async: "low",
  concurrency: "medium",
  fs: "medium",
  io: "low",
  memory: "high",
  network: "high",
  process: "high",
  random: "low",
  time: "low",
  unknown: "high",
} as const satisfies Record<string, Risk>;

export type Capability = keyof typeof CAPABILITY_RISKS;

export const CAPABILITIES = Object.keys(CAPABILITY_RISKS) as Capability[];
