/**
 * Compares the SAX calls with those of Xerces-C on the valid documents of the W3C suite, by printing them as its
 * sample `SAX2Print` does. Prints each difference. Needs `SAX2Print` on the PATH.
 *
 *     deno run -A scripts/compare_xerces.ts XMLCONF_DIR
 */
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseSaxSync } from "../entries/sax.ts";
import { xmlconfCases } from "../tests/support/xmlconf.js";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function ours(path: string, namespaces: boolean): string {
  let out = "";
  let inDtd = false;
  const escape = (text: string, pattern: RegExp): string =>
    text.replace(pattern, (found) => ESCAPES[found] ?? `&#x${found.charCodeAt(0).toString(16).toUpperCase()};`);
  const expand = (uri: string | null, localName: string, qName: string): string =>
    namespaces ? (uri ? uri + ":" : "") + localName : qName;
  parseSaxSync(Deno.readFileSync(path), {
    startDTD: () => inDtd = true,
    endDTD: () => inDtd = false,
    startElement(uri, localName, qName, attributes): void {
      out += "<" + expand(uri, localName, qName);
      for (const { uri, localName, name, value } of attributes) {
        out += ` ${expand(uri, localName, name)}="${escape(value, /[&<"\t\n\r]/g)}"`;
      }
      out += ">";
    },
    endElement: (uri, localName, qName) => out += `</${expand(uri, localName, qName)}>`,
    characters: (text) => out += escape(text, /[&<>\r]/g),
    ignorableWhitespace: (text) => out += text,
    // Xerces-C keeps the DTD's instructions from the content handler, against SAX2.
    processingInstruction: (target, data) => out += inDtd ? "" : `<?${target} ${data}?>`,
  }, {
    namespaces,
    validate: true,
    baseUrl: pathToFileURL(path),
    resolve: ({ url }) => Deno.readFileSync(new URL(url)),
  });
  return out;
}

function theirs(path: string, namespaces: boolean): string {
  const args = ["-x=UTF-8", "-v=always", "-s", namespaces ? "-e" : "-n", path];
  const { stdout, stderr } = new Deno.Command("SAX2Print", { args }).outputSync();
  const decoder = new TextDecoder();
  return /(Fatal )?Error at[^]*/.exec(decoder.decode(stderr))?.[0] ??
    decoder.decode(stdout).replace(/^<\?xml .*\n/, "");
}

const folder = Deno.args[0];
const cases = xmlconfCases(pathToFileURL(resolve(folder) + "/")).filter(({ type }) => type === "valid");
let same = 0;
for (const { id, file, namespaces } of cases) {
  const [a, b] = [ours, theirs].map((print) => print(resolve(folder, file), namespaces));
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const show = (text: string): string => JSON.stringify(text.slice(Math.max(0, at - 20), at + 200));
  if (a === b) same++;
  else console.log(`${id}\n  ours:   ${show(a)}\n  Xerces: ${show(b)}`);
}
console.log(`${same} of ${cases.length} documents print the same`);
