// A project's page on a Python package index, which a server may give as JSON or as HTML.
import { Parser } from "htmlparser2";
import { decodeText } from "../../support/text.ts";
import type { Digests } from "../archives/digest.ts";
import { percentDecoded } from "../http/address.ts";
import { loginPageError, unreadableReply } from "../http/failures.ts";
import { jsonOf } from "../http/fetch.ts";
import type { HttpReply } from "../http/request.ts";
import { dateOf, recordOf, recordsOf, textOf } from "../listing-fields.ts";

export interface IndexFile {
  readonly filename: string;
  readonly url: string;
  readonly digests: Digests;
  readonly yanked: boolean;
  readonly uploaded?: string;
}

const EXPECTED = "version 1 of Python's simple index";

export const PAGE_HEADERS = {
  accept:
    "application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html; q=0.1, text/html; q=0.01",
};

export const readSimplePage = (reply: HttpReply): IndexFile[] =>
  reply.headers["content-type"]?.includes("json") ? readJson(reply) : readHtml(reply);

function readJson(reply: HttpReply): IndexFile[] {
  const { meta, files } = jsonOf(reply, EXPECTED);
  checkApiVersion(textOf(recordOf(meta)["api-version"]), reply);
  if (!Array.isArray(files)) throw unreadableReply(reply, EXPECTED);
  return recordsOf(files).flatMap((file) => {
    const url = typeof file.url === "string" && URL.parse(file.url, reply.url.href);
    const filename = textOf(file.filename);
    if (!url || !filename) return [];
    const hashes = Object.entries(recordOf(file.hashes)).map(([name, hex]) => [name, textOf(hex)]);
    return {
      filename,
      url: url.href,
      digests: Object.fromEntries(hashes) as Digests,
      yanked: file.yanked === true || typeof file.yanked === "string",
      uploaded: dateOf(file["upload-time"]),
    };
  });
}

function readHtml(reply: HttpReply): IndexFile[] {
  const html = decodeText(reply.body).text;
  const files: IndexFile[] = [];
  let base = reply.url.href;
  let apiVersion: string | undefined;
  const onopentag = (tag: string, attributes: Record<string, string>) => {
    if (attributes.name === "pypi:repository-version") apiVersion = attributes.content;
    const url = attributes.href === undefined ? null : URL.parse(attributes.href, base);
    if (tag === "base" && url) base = url.href;
    if (tag !== "a" || !url || !/\.(whl|gz|bz2|zip|egg)$/.test(url.pathname)) return;
    const [algorithm = "", hex] = url.hash.slice(1).split("=");
    files.push({
      filename: percentDecoded(url.pathname.slice(url.pathname.lastIndexOf("/") + 1)),
      url: url.href,
      digests: { [algorithm]: hex },
      yanked: "data-yanked" in attributes,
    });
  };
  new Parser({ onopentag }).end(html);
  checkApiVersion(apiVersion, reply);
  // Here a web page is the proper answer, so a login page is one that shows no sign of an index.
  if (files.length === 0 && !apiVersion && !/links for/i.test(html)) throw loginPageError(reply);
  return files;
}

function checkApiVersion(version: string | undefined, reply: HttpReply): void {
  if (Number.parseInt(version ?? "1") > 1) throw unreadableReply(reply, EXPECTED);
}
