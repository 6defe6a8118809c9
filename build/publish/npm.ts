import semver from "semver";
import type { Listing } from "../../registry-adapters/adapter.ts";
import { send } from "../../registry-adapters/http/client.ts";
import type { Endpoint } from "../../registry-adapters/http/credentials.ts";
import { connectionError, statusError } from "../../registry-adapters/http/failures.ts";
import { recordOf } from "../../registry-adapters/listing-fields.ts";
import { loadNpmConfig, type NpmConfig } from "../../registry-adapters/npm/config.ts";
import { BallError, systemCode } from "../../support/errors.ts";
import { bytesOf, type OutputFile } from "../../support/file-tree.ts";
import { packageJson } from "../targets/js/metadata.ts";
import type { TargetPlan } from "../targets/target.ts";
import { withoutBuild } from "../targets/versions.ts";
import { type Destination, type PublisherOptions, refusal } from "./destination.ts";

const UPLOAD_TIMEOUT_MS = 5 * 60_000;

export async function npmDestination(
  plan: TargetPlan,
  options: PublisherOptions,
): Promise<Destination> {
  const config = await loadNpmConfig(options);
  const registry = await config.registryFor(plan.name);
  const credential = registry.authority.credentialFor(new URL(`${registry.url}/`));
  const version = withoutBuild(plan.version);
  checkTag(options.tag, version);
  return {
    name: plan.name,
    version,
    address: registry.url,
    credential: credential?.source,
    loginHint: registry.authority.hint,
    needs: [],
    async prepare({ listing, isListed }, files) {
      if (isListed) return undefined;
      if (credential) await checkLogin(registry, config, options);
      const defaultTag = options.tag ?? tagFor(version, listing);
      const access = config.settings.get("access")?.value ?? "public";
      const settings = { defaultTag, access, otp: options.otp };
      return {
        files,
        remark: `tag ${defaultTag}, ${access} access`,
        send: () => upload(plan, files[0] as OutputFile, registry, config, settings),
      };
    },
  };
}

/** Only the highest stable version becomes `latest`, which is what `npm install` takes. */
function tagFor(version: string, listing: Listing | undefined): string {
  if (semver.prerelease(version)) return "next";
  const isSuperseded = listing?.releases.some(
    (other) =>
      !other.deprecated && !semver.prerelease(other.version) && semver.gt(other.version, version),
  );
  return isSuperseded ? `release-${semver.major(version)}.${semver.minor(version)}` : "latest";
}

function checkTag(tag: string | undefined, version: string): void {
  if (tag === undefined) return;
  if (tag === "latest" && semver.prerelease(version)) {
    throw new BallError("usage", `${version} is a pre-release, which never becomes latest`, {
      hint: "choose another --tag, or none for next",
    });
  }
  if (!/^[\w.-]+$/.test(tag) || semver.validRange(tag)) {
    throw new BallError("usage", `"${tag}" cannot be a tag`, {
      hint: "use a word that is no version range, such as next",
    });
  }
}

async function checkLogin(registry: Endpoint, config: NpmConfig, options: PublisherOptions) {
  const url = `${registry.url}/-/whoami`;
  if (config.connectionFor(new URL(url))) return;
  const reply = await send(options.environment, { ...registry, url, acceptsHtml: true });
  // Not every registry can say who a token belongs to, so only a plain no counts. Verdaccio's is {}.
  const isNobody = reply.status === 200 && /^\{\s*\}\s*$/.test(reply.body.toString());
  if (reply.status === 401) throw statusError(reply);
  if (isNobody) {
    throw new BallError(
      "credentials",
      `${registry.url} does not know ${reply.credential?.source}`,
      {
        hint: registry.authority.hint,
      },
    );
  }
}

async function upload(
  plan: TargetPlan,
  tarball: OutputFile,
  { url: address, authority }: Endpoint,
  config: NpmConfig,
  settings: { defaultTag: string; access: string; otp: string | undefined },
): Promise<void> {
  const [{ publish }, { getAgent }] = await Promise.all([
    import("libnpmpublish"),
    import("@npmcli/agent"),
  ]);
  const url = new URL(`${address}/`);
  const credential = authority.credentialFor(url);
  const connection = config.connectionFor(url);
  // npm would follow a redirect to another port or scheme with the credential.
  const agent = (target: URL) => {
    if (target.origin !== url.origin) throw new Error(`it redirects to ${target.origin}`);
    return getAgent(target.href, {
      ...connection,
      rejectUnauthorized: connection?.strictSSL ?? true,
    });
  };
  const manifest = { ...packageJson(plan), readme: plan.info.readmeText };
  try {
    await publish(manifest as never, Buffer.from(bytesOf(tarball)), {
      ...settings,
      registry: url.href,
      headers: { ...credential?.headers },
      agent: agent as never,
      retry: { retries: 0 },
      timeout: UPLOAD_TIMEOUT_MS,
    });
  } catch (cause) {
    const { statusCode: status, body = "" } = recordOf(cause);
    if (typeof status !== "number") throw connectionError(url, cause);
    if (systemCode(cause) === "EOTP") {
      throw new BallError("credentials", "the registry wants a one-time password", {
        hint: "add --otp with the code from your authenticator",
      });
    }
    const said = Buffer.isBuffer(body) ? body : Buffer.from(JSON.stringify(body));
    const request = { url: url.href, authority };
    throw refusal({ status, headers: {}, body: said, url, credential, request });
  }
}
