// What a registry must provide to be published to.
import type { AdapterOptions, Listing } from "../../registry-adapters/adapter.ts";
import { serverMessage, statusError } from "../../registry-adapters/http/failures.ts";
import type { HttpReply } from "../../registry-adapters/http/request.ts";
import { BallError } from "../../support/errors.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import type { PackageInfo } from "../targets/package-info.ts";

export interface PublisherOptions extends AdapterOptions {
  /** Nothing will be sent, so a missing credential is only worth a warning. */
  readonly dryRun?: boolean;
  /** The npm dist-tag, in place of the one that the version suggests. */
  readonly tag?: string;
  /** A one-time password for npm. */
  readonly otp?: string;
}

/** One release of one package on one registry. Making one reads configuration and sends nothing. */
export interface Destination {
  /** The registry's name for the package, and its spelling of the version. */
  readonly name: string;
  readonly version: string;
  /** Where the upload goes, fit to be shown. */
  readonly address: string;
  /** Where its listing is, if not at the address that dependencies come from. */
  readonly registryUrl?: string;
  /** Names the credential without showing it. */
  readonly credential: string | undefined;
  /** How to set a credential, for a registry that takes no upload without one. */
  readonly loginHint: string | undefined;
  /** The metadata that the registry requires and the package lacks; each completes "it needs …". */
  readonly needs: readonly string[];
  /** Makes every check that changes nothing. Undefined when nothing is left to send. */
  prepare(state: RegistryState, artifacts: readonly OutputFile[]): Promise<Upload | undefined>;
}

export interface RegistryState {
  readonly listing: Listing | undefined;
  /** The version is listed, and holds this very module. */
  readonly isListed: boolean;
}

export interface Upload {
  readonly files: readonly OutputFile[];
  /** What else the user should know of it, such as its tag. */
  readonly remark?: string;
  send(): Promise<void>;
}

/** The registry has that version already, whether or not it lists it yet. */
export class VersionTaken extends BallError {
  constructor(message: string) {
    super("publish", message, {
      hint: "raise `version` in ball.yaml: a published version cannot be changed",
    });
  }
}

/** The error for an upload that a registry turned down. */
export function refusal(reply: HttpReply): BallError {
  const general = statusError(reply);
  const isTaken = /already exists|cannot publish over/i.test(serverMessage(reply));
  if (reply.status === 409 || isTaken) {
    return new VersionTaken(`the version is taken (${serverMessage(reply) || reply.status})`);
  }
  if (![400, 402, 413, 415, 422].includes(reply.status)) return general;
  return new BallError("publish", general.message, { hint: "correct what the registry names" });
}

const METADATA = {
  description: "a `description` in ball.yaml",
  license: "a `license` in ball.yaml",
  authors: "`authors` in ball.yaml",
  repository: "a `repository` in ball.yaml",
  readmeText: "a README.md beside ball.yaml",
  licenseText: "a LICENSE file beside ball.yaml",
} as const;

export const missingMetadata = (info: PackageInfo, ...keys: (keyof typeof METADATA)[]): string[] =>
  keys.filter((key) => !info[key]?.length).map((key) => METADATA[key]);

export const shortDescription = (text: string | undefined, longest: number): string[] =>
  (text?.length ?? 0) > longest ? [`a description of at most ${longest} characters`] : [];
