import type { FastifyInstance, FastifyReply } from "fastify";
import { textOf } from "../../registry-adapters/listing-fields.ts";
import type { Catalog } from "../catalog.ts";
import { layout, type Page } from "./layout.ts";
import { listPage, missingPage, packagePage } from "./pages.ts";

// The pages have no script, so even a mistake in escaping could run none.
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'; base-uri 'none'";

type Query = { Querystring: Record<string, unknown> };

export function addPageRoutes(app: FastifyInstance, catalog: Catalog): void {
  app.get<Query>("/", ({ query }, reply) => {
    const indexes = catalog.names().flatMap((name) => catalog.getIfWhole(name)?.index ?? []);
    const pageNumber = Math.max(1, Math.floor(Number(query.page)) || 1);
    return sendPage(reply, listPage(indexes, textOf(query.q)?.trim() ?? "", pageNumber));
  });

  app.get<Query & { Params: { name: string } }>("/packages/:name", ({ params, query }, reply) => {
    const index = catalog.get(params.name)?.index;
    const page = index && packagePage(index, textOf(query.version) ?? "");
    return sendPage(reply.code(page ? 200 : 404), page ?? missingPage(params.name));
  });
}

const sendPage = (reply: FastifyReply, page: Page) =>
  reply
    .type("text/html; charset=utf-8")
    .header("content-security-policy", POLICY)
    .send(layout(page).source);
