// A feed's service index, which gives the address of everything else.
import { BallError } from "../../support/errors.ts";
import type { AdapterOptions } from "../adapter.ts";
import type { Endpoint } from "../http/credentials.ts";
import { unreadableReply } from "../http/failures.ts";
import { fetchListing, jsonOf } from "../http/fetch.ts";
import type { HttpReply } from "../http/request.ts";
import { recordsOf, textOf } from "../listing-fields.ts";

/** Gives the address, with no final slash, of the first of these resource types that the feed has. */
export type ServiceIndex = (...types: string[]) => string | undefined;

const EXPECTED = "a NuGet V3 service index";

export async function fetchServiceIndex(
  feed: Endpoint,
  options: AdapterOptions,
): Promise<ServiceIndex> {
  const index = await fetchListing(options, feed, readServiceIndex);
  if (index) return index;
  throw new BallError("configuration", `${feed.url} is not ${EXPECTED}`, {
    hint: "give the address of the feed's index.json; V2 feeds are not supported",
  });
}

function readServiceIndex(reply: HttpReply): ServiceIndex {
  const { resources } = jsonOf(reply, EXPECTED);
  if (!Array.isArray(resources)) throw unreadableReply(reply, EXPECTED);
  const addressOf = (type: string) =>
    textOf(
      recordsOf(resources).find((resource) => [resource["@type"]].flat().includes(type))?.["@id"],
    );
  return (...types) => types.map(addressOf).find(Boolean)?.replace(/\/+$/, "");
}
