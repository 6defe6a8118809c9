// Changing a native registry: the same calls for a folder and for a server.
import type { Environment } from "../../manifest/environment.ts";
import type { Module } from "../../proto/schema.ts";
import { BallError } from "../../support/errors.ts";
import { send } from "../http/client.ts";
import type { Endpoint } from "../http/credentials.ts";
import { serverMessage, statusError } from "../http/failures.ts";
import type { HttpReply, HttpRequest } from "../http/request.ts";
import { recordOf, textOf } from "../listing-fields.ts";
import { FolderWriter, type PublishOutcome, type ReleaseName } from "./folder-writer.ts";
import { locateRegistry, type NativeOptions } from "./location.ts";
import { isRefusalStatus, PACKAGES, Refusal } from "./protocol.ts";
import { checkNameAndVersion, prepareUpload } from "./upload.ts";

export interface NativeClient {
  /** The folder or URL, fit to be shown. */
  readonly address: string;
  /** Throws what `publish` would for this content, and contacts nobody. */
  check(release: ReleaseName, module: Module): void;
  publish(release: ReleaseName, module: Module): Promise<PublishOutcome>;
  /** A yanked version stays available to locks, and no new solve chooses it. */
  yank(release: ReleaseName, options?: { readonly undo?: boolean }): Promise<void>;
}

/** A client of the registry that the user configured. */
export async function openNativeClient(options: NativeOptions): Promise<NativeClient> {
  const location = await locateRegistry(options);
  const writer =
    "folder" in location
      ? new FolderWriter(location.folder)
      : remoteWriter(location, options.environment);
  return {
    address: "folder" in location ? location.folder : location.url,
    check(release, module) {
      checkNameAndVersion(release);
      prepareUpload(module);
    },
    publish: async (release, module) => writer.publish(release, prepareUpload(module)),
    yank: (release, { undo = false } = {}) => writer.setYanked(release, !undo),
  };
}

function remoteWriter(
  { url, authority }: Endpoint,
  environment: Environment,
): Pick<FolderWriter, "publish" | "setYanked"> {
  async function change(release: ReleaseName, suffix: string, request: Partial<HttpRequest>) {
    const { name, version } = checkNameAndVersion(release);
    const target = `${url}/${PACKAGES}/${name}/${encodeURIComponent(version)}${suffix}`;
    // Each change can be repeated: the same content again is no conflict.
    const reply = await send(environment, { ...request, url: target, authority, repeatable: true });
    if (reply.status >= 300) throw refusalIn(reply);
    return reply.status;
  }
  return {
    async publish(release, { file }) {
      const headers = { "content-type": "application/octet-stream" };
      return (await change(release, "", { method: "PUT", headers, body: file })) === 200
        ? "unchanged"
        : "published";
    },
    async setYanked(release, yanked) {
      await change(release, "/yank", { method: yanked ? "PUT" : "DELETE" });
    },
  };
}

function refusalIn(reply: HttpReply): BallError {
  const { status, credential, url } = reply;
  const hint = hintIn(reply);
  if (hint && isRefusalStatus(status) && status !== 401) {
    const tried = status === 403 && credential ? ` (${credential.source})` : "";
    return new Refusal(status, serverMessage(reply) + tried, hint);
  }
  if (![404, 405, 501].includes(status)) return statusError(reply);
  return new BallError("publish", `${url.origin} answered ${status}: it only serves files`, {
    hint: "set BALL_REGISTRY to the registry's folder, or to its `ball registry serve`",
  });
}

function hintIn({ body }: HttpReply): string | undefined {
  try {
    return textOf(recordOf(JSON.parse(body.toString())).hint)?.slice(0, 300);
  } catch {
    return undefined;
  }
}
