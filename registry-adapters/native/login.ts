import { saveToken } from "../../manifest/credentials.ts";
import type { Environment } from "../../manifest/environment.ts";
import { BallError, isBallError } from "../../support/errors.ts";
import { isLoopback, parseHttpUrl } from "../http/address.ts";
import { send } from "../http/client.ts";
import { bearerCredential, originAuthority } from "../http/credentials.ts";
import { statusError } from "../http/failures.ts";
import { jsonOf } from "../http/fetch.ts";
import { textOf } from "../listing-fields.ts";
import { locateRegistry, type NativeOptions, normalUrl } from "./location.ts";
import { WHO_AM_I } from "./protocol.ts";

/** The registry that a login is for: the one named, or else the configured one. */
export async function loginAddress(options: NativeOptions, named?: string): Promise<string> {
  if (named !== undefined) {
    if (/^https?:/i.test(named)) return normalUrl(named);
    // Not quoted: it may well be a token.
    throw new BallError("usage", "the registry must be an http or https URL", {
      hint: "a token goes on standard input, or after --token",
    });
  }
  const location = await locateRegistry(options);
  if ("url" in location) return location.url;
  throw new BallError(
    "configuration",
    `the registry is the folder ${location.folder}, which needs no login`,
    {
      hint: "name a server, as in `ball login URL`, or set BALL_REGISTRY",
    },
  );
}

/** Saves a token unless the registry refuses it. Gives the user's name, if the registry tells it. */
export async function login(
  url: string,
  token: string,
  environment: Environment,
): Promise<string | undefined> {
  if (!/^[\x21-\x7e]+$/.test(token)) {
    throw new BallError(
      "usage",
      token === "" ? "no token was given" : "a token is one word of ASCII characters",
      {
        hint: "pipe it in, as in `ball login < token.txt`",
      },
    );
  }
  const address = parseHttpUrl(url);
  if (address.protocol === "http:" && !isLoopback(address)) {
    environment.reporter.warn(`${url} is not https, so the token travels in the clear`);
  }
  const user = await userOf(url, token, environment);
  await saveToken(url, token, environment);
  return user;
}

async function userOf(
  url: string,
  token: string,
  environment: Environment,
): Promise<string | undefined> {
  const hint = "the registry's operator makes tokens with `ball registry token`";
  const authority = originAuthority(url, bearerCredential(token, "the token that you gave"), hint);
  try {
    const reply = await send(environment, { url: `${url}/${WHO_AM_I}`, authority });
    if (reply.status === 200) return textOf(jsonOf(reply, "a user's name").user);
    // A static host knows no users.
    if (reply.status === 404) return undefined;
    throw statusError(reply);
  } catch (error) {
    if (!isBallError(error, "network")) throw error;
    environment.reporter.warn(`the token is saved unchecked: ${error.message}`);
    return undefined;
  }
}
