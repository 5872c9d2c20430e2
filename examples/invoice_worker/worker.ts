/**
 * An edge function: post an invoice, and get its errors as JSON. The same file serves Cloudflare Workers and
 * `deno serve examples/invoice_worker/worker.ts`. The schema's three files are part of the bundle.
 */
import { mapResolver } from "@xylem/xml";
import { compileSchemaSync } from "@xylem/xml/schema";
import amounts from "./amounts.xsd" with { type: "text" };
import { answer } from "./answer.ts";
import invoice from "./invoice.xsd" with { type: "text" };
import party from "./party.xsd" with { type: "text" };

// This runs once, when the Worker starts, so no request pays for it.
const schema = compileSchemaSync(invoice, { resolve: mapResolver({ "amounts.xsd": amounts, "party.xsd": party }) });

export default { fetch: (request: Request): Promise<Response> => answer(request, schema) };
