// Maven Central takes one signed bundle through its Portal, and judges it afterwards.
import { setTimeout as sleep } from "node:timers/promises";
import { send } from "../../registry-adapters/http/client.ts";
import {
  type Credential,
  type Endpoint,
  endpointAt,
  originAuthority,
} from "../../registry-adapters/http/credentials.ts";
import { statusError } from "../../registry-adapters/http/failures.ts";
import { jsonOf } from "../../registry-adapters/http/fetch.ts";
import { multipart } from "../../registry-adapters/http/multipart.ts";
import { isSuccess } from "../../registry-adapters/http/request.ts";
import { MAVEN_CENTRAL, MavenSettings } from "../../registry-adapters/maven/config.ts";
import { BallError } from "../../support/errors.ts";
import { inFolder, type OutputFile } from "../../support/file-tree.ts";
import { zipOf } from "../pack/archives.ts";
import type { TargetPlan } from "../targets/target.ts";
import {
  type Destination,
  missingMetadata,
  type PublisherOptions,
  refusal,
  VersionTaken,
} from "./destination.ts";
import { artifactFolder, withChecksums } from "./maven-layout.ts";
import { signatures } from "./signatures.ts";

const DEFAULT_PORTAL = "https://central.sonatype.com";
const LOGIN_HINT =
  "put a Portal token in ~/.m2/settings.xml as the <server> with the id central, or name another repository as `registries.maven`";

const LONGEST_PAUSE_MS = 5000;
const PATIENCE_MS = 30 * 60_000;

export const portalVariable = ({ environment }: PublisherOptions): string | undefined =>
  environment.variables.BALL_MAVEN_PORTAL?.trim() || undefined;

export function centralDestination(plan: TargetPlan, options: PublisherOptions): Destination {
  const { name, version, info } = plan;
  const address = portalVariable(options) ?? DEFAULT_PORTAL;
  const credential = asPortalToken(
    new MavenSettings(options.environment).credential(MAVEN_CENTRAL.id),
  );
  const portal = endpointAt(address, originAuthority(address, credential, LOGIN_HINT));
  return {
    name,
    version,
    address: portal.url,
    credential: credential?.source,
    loginHint: LOGIN_HINT,
    needs: missingMetadata(info, "description", "license", "authors", "repository"),
    async prepare({ isListed }, artifacts) {
      if (isListed) return undefined;
      const signed = await signatures(artifacts, options.environment);
      const contents = [...artifacts.flatMap(withChecksums), ...signed];
      const bundle = {
        path: `${name.replace(":", "-")}-${version}-bundle.zip`,
        content: zipOf(inFolder(`${artifactFolder(name)}/${version}`, contents)),
      };
      return {
        files: [...artifacts, ...signed],
        remark: "in one bundle, with checksums",
        send: async () => awaitVerdict(await upload(bundle, portal, options), portal, options),
      };
    },
  };
}

/** The Portal wants what Basic authentication would send, but as a bearer token. */
function asPortalToken(login: Credential | undefined): Credential | undefined {
  const authorization = login?.headers.authorization?.replace(/^Basic /, "Bearer ");
  return login && authorization ? { ...login, headers: { authorization } } : undefined;
}

/** Gives the deployment's id. */
async function upload(bundle: OutputFile, portal: Endpoint, { environment }: PublisherOptions) {
  const query = new URLSearchParams({ name: bundle.path, publishingType: "AUTOMATIC" });
  const reply = await send(environment, {
    ...multipart([{ name: "bundle", filename: bundle.path, value: bundle.content }]),
    url: `${portal.url}/api/v1/publisher/upload?${query}`,
    method: "POST",
    authority: portal.authority,
  });
  if (!isSuccess(reply)) throw refusal(reply);
  return reply.body.toString().trim();
}

async function awaitVerdict(id: string, portal: Endpoint, { environment }: PublisherOptions) {
  const deadline = Date.now() + PATIENCE_MS;
  for (let pause = 100; Date.now() < deadline; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    const reply = await send(environment, {
      url: `${portal.url}/api/v1/publisher/status?${new URLSearchParams({ id })}`,
      method: "POST",
      authority: portal.authority,
      repeatable: true,
    });
    if (!isSuccess(reply)) throw statusError(reply);
    const { deploymentState: state, errors } = jsonOf(reply, "the state of a deployment");
    // Copying to the mirrors takes many minutes more, but nothing can refuse it from here on.
    if (state === "PUBLISHING" || state === "PUBLISHED") return;
    if (state === "FAILED") throw rejection(errors);
    await sleep(pause);
  }
  throw new BallError("publish", `Maven Central has not yet decided on deployment ${id}`, {
    hint: `follow it at ${portal.url}/publishing`,
  });
}

function rejection(errors: unknown): BallError {
  // A list of messages, or such lists by package.
  const reasons = Object.values(Object(errors) as object)
    .flat()
    .map(String);
  const message = ["Maven Central refused the bundle", ...reasons].join("\n  ");
  return reasons.some((reason) => reason.includes("already exists"))
    ? new VersionTaken(message)
    : new BallError("publish", message, { hint: "correct what it names" });
}
