import type { TargetId } from "../../manifest/manifest.ts";
import type { TargetPlan } from "../targets/target.ts";
import type { Destination, PublisherOptions } from "./destination.ts";
import { mavenDestination } from "./maven.ts";
import { npmDestination } from "./npm.ts";
import { nugetDestination } from "./nuget.ts";
import { pubDestination } from "./pub.ts";
import { pypiDestination } from "./pypi.ts";

interface Publisher {
  /** The target whose packed files the registry takes. */
  readonly target: TargetId;
  destination(plan: TargetPlan, options: PublisherOptions): Promise<Destination>;
}

/** The native registry is apart from these: it takes the module, and nothing is packed for it. */
export const PUBLISHERS = {
  npm: { target: "js", destination: npmDestination },
  pub: { target: "pub", destination: pubDestination },
  pypi: { target: "python", destination: pypiDestination },
  maven: { target: "java", destination: mavenDestination },
  nuget: { target: "csharp", destination: nugetDestination },
} as const satisfies Record<string, Publisher>;

export type PublishRegistry = "ball" | keyof typeof PUBLISHERS;

export const PUBLISH_REGISTRIES = ["ball", ...Object.keys(PUBLISHERS)] as PublishRegistry[];
