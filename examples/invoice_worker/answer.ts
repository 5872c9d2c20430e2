import { validate, XmlError } from "@xylem/xml";
import type { Schema } from "@xylem/xml/schema";

/** Validates the body as it arrives: 200 if it is valid, 422 if not, and 400 if it is not XML. */
export async function answer(request: Request, schema: Schema): Promise<Response> {
  if (request.method !== "POST") return new Response("POST an invoice.\n", { status: 405, headers: { allow: "POST" } });
  try {
    const errors = await validate(request, { schema, limits: { maxErrors: 100 } });
    return report(errors, errors.length === 0 ? 200 : 422);
  } catch (error) {
    if (error instanceof XmlError) return report([error], 400);
    throw error;
  }
}

function report(found: XmlError[], status: number): Response {
  const errors = found.map(({ code, reason, line, column, details: { path, rule } }) => {
    return { code, message: reason, line, column, path, rule };
  });
  return Response.json({ valid: errors.length === 0, errors }, { status });
}
