/** A SOAP request from an object, and its reply as one. Run: `deno run examples/soap.ts` */
import { asNumber, selectObjects, stringify } from "@xylem/xml";

const prefixes = { soap: "http://schemas.xmlsoap.org/soap/envelope/", "": "urn:example:nursery" };

interface Body {
  PriceReply?: { price: number; size: string[] };
  "soap:Fault"?: { faultstring: string };
}

async function priceOf(plant: string): Promise<string> {
  const body = stringify({ "soap:Envelope": { "soap:Body": { GetPrice: { plant } } } }, { prefixes });
  console.log(body);
  const options = { prefixes, arrays: ["size"], convert: { price: asNumber } };
  const reply = await selectObjects<Body>(post(body), "soap:Body", options).first();
  if (!reply?.PriceReply) return `fault: ${reply?.["soap:Fault"]?.faultstring}`;
  return `${reply.PriceReply.price.toFixed(2)} for ${reply.PriceReply.size.join(" or ")}`;
}

/** Stands for `await fetch(url, { method: "POST", body })`. The service has prefixes of its own. */
function post(body: string): Response {
  const content = body.includes("oak")
    ? `<n:PriceReply xmlns:n="${prefixes[""]}"><n:price>12.5</n:price><n:size>2 m</n:size></n:PriceReply>`
    : "<S:Fault><faultcode>S:Client</faultcode><faultstring>Not in stock</faultstring></S:Fault>";
  return new Response(`<S:Envelope xmlns:S="${prefixes.soap}"><S:Body>${content}</S:Body></S:Envelope>`);
}

console.log(await priceOf("oak"));
console.log(await priceOf("ash & elm"));
