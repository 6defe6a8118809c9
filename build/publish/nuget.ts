// `dotnet nuget push` shows the key in the process list and offers logins after a redirect, so the
// one request of the protocol is made here.
import { isLoopback, parseHttpUrl } from "../../registry-adapters/http/address.ts";
import { send } from "../../registry-adapters/http/client.ts";
import {
  type Credential,
  type Endpoint,
  originAuthority,
} from "../../registry-adapters/http/credentials.ts";
import { multipart } from "../../registry-adapters/http/multipart.ts";
import { isSuccess } from "../../registry-adapters/http/request.ts";
import { findNugetFeeds } from "../../registry-adapters/nuget/config.ts";
import { fetchServiceIndex } from "../../registry-adapters/nuget/service-index.ts";
import { BallError } from "../../support/errors.ts";
import type { OutputFile } from "../../support/file-tree.ts";
import type { TargetPlan } from "../targets/target.ts";
import { withoutBuild } from "../targets/versions.ts";
import {
  type Destination,
  missingMetadata,
  type PublisherOptions,
  refusal,
  shortDescription,
} from "./destination.ts";

const KEY_HINT = "set NUGET_API_KEY";

export async function nugetDestination(
  { name, version, info }: TargetPlan,
  options: PublisherOptions,
): Promise<Destination> {
  const feed = onlyFeed(await findNugetFeeds(options, name));
  const key = options.environment.variables.NUGET_API_KEY?.trim();
  const credentialFor = (url: URL) => withApiKey(key, feed.authority.credentialFor(url));
  const credential = credentialFor(new URL(feed.url));
  return {
    name,
    version: withoutBuild(version),
    address: feed.url,
    credential: credential?.source,
    loginHint: KEY_HINT,
    needs: [...missingMetadata(info, "description"), ...shortDescription(info.description, 4000)],
    async prepare({ isListed }, files) {
      if (isListed) return undefined;
      const url = await pushUrl(feed, options);
      const authority = originAuthority(url.href, credentialFor(url), KEY_HINT);
      return {
        files,
        send: () => push(files[0] as OutputFile, { url: url.href, authority }, options),
      };
    },
  };
}

function onlyFeed(feeds: readonly Endpoint[]): Endpoint {
  const [feed, other] = feeds;
  if (feed && !other) return feed;
  const urls = feeds.map(({ url }) => url).join(", ");
  throw new BallError("configuration", `NuGet.Config has several feeds: ${urls}`, {
    hint: "name the one to publish to in BALL_NUGET_REGISTRY, or as `registries.nuget` in ball.yaml",
  });
}

const withApiKey = (
  key: string | undefined,
  login: Credential | undefined,
): Credential | undefined =>
  key
    ? { headers: { ...login?.headers, "x-nuget-apikey": key }, source: "the key in NUGET_API_KEY" }
    : login;

/** The feed says where its key goes, which may be another host but never a plainer line. */
async function pushUrl(feed: Endpoint, options: PublisherOptions): Promise<URL> {
  const address = (await fetchServiceIndex(feed, options))("PackagePublish/2.0.0");
  const url = address === undefined ? undefined : parseHttpUrl(address, feed.url);
  if (url && (url.protocol === "https:" || feed.url.startsWith("http:") || isLoopback(url))) {
    return url;
  }
  throw new BallError("configuration", `${feed.url} takes no uploads${url ? " over https" : ""}`, {
    hint: "set BALL_NUGET_REGISTRY to the index.json of a feed that does",
  });
}

async function push(
  { path, content }: OutputFile,
  place: Endpoint,
  { environment }: PublisherOptions,
) {
  const { headers, body } = multipart([{ name: "package", filename: path, value: content }]);
  const reply = await send(environment, {
    ...place,
    method: "PUT",
    headers: { ...headers, "x-nuget-protocol-version": "4.1.0" },
    body,
  });
  if (!isSuccess(reply)) throw refusal(reply);
}
