/** The canonical forms that the suites give their expected results in, made from events. */

const escape = (text, pattern, names) => text.replace(pattern, (char) => names[char] ?? `&#${char.charCodeAt(0)};`);
const NAMED = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const compare = (a, b) => a < b ? -1 : a > b ? 1 : 0;

/** The second canonical form of the W3C suite. */
export function secondCanonicalForm(events) {
  const xml11 = events.some((event) => event.type === "xmlDecl" && event.version === "1.1");
  // deno-lint-ignore no-control-regex
  const data = (text) => escape(text, xml11 ? /[&<>"\0-\x1f\x7f-\x9f]/g : /[&<>"\t\n\r]/g, NAMED);
  const byName = (a, b) => compare(a.name, b.name);
  const notation = ({ name, publicId, systemId }) =>
    `<!NOTATION ${name} ${publicId === null ? "SYSTEM" : `PUBLIC '${publicId}'`}${
      systemId === null ? "" : ` '${systemId}'`
    }>\n`;
  const parts = events.map((event) => {
    switch (event.type) {
      case "startElement":
        return `<${event.name}${
          event.attributes.toSorted(byName).map((a) => ` ${a.name}="${data(a.value)}"`).join("")
        }>`;
      case "endElement":
        return `</${event.name}>`;
      case "text":
        return data(event.value);
      case "processingInstruction":
        return `<?${event.target} ${event.data}?>`;
      case "endDoctype": {
        const notations = [...event.dtd.notations.values()].sort(byName).map(notation).join("");
        return notations && `<!DOCTYPE ${event.name} [\n${notations}]>\n`;
      }
      default:
        return "";
    }
  });
  return (xml11 ? '<?xml version="1.1"?>' : "") + parts.join("");
}

/** Canonical XML 1.0 with comments, for documents that repeat no namespace declaration. */
export function canonicalXml(events) {
  const names = { ...NAMED, "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;" };
  const key = (a) => /^xmlns(:|$)/.test(a.name) ? `0${a.name}` : `1${a.uri ?? ""}\0${a.localName}`;
  const attribute = (a) => ` ${a.name}="${escape(a.value, /[&<"\t\n\r]/g, names)}"`;
  let place = "before";
  const misc = (text) => ({ before: `${text}\n`, dtd: "", inside: text, after: `\n${text}` })[place];
  return events.map((event) => {
    switch (event.type) {
      case "startDoctype":
      case "endDoctype":
        place = event.type === "startDoctype" ? "dtd" : "before";
        return "";
      case "startElement":
        place = "inside";
        return `<${event.name}${event.attributes.toSorted((a, b) => compare(key(a), key(b))).map(attribute).join("")}>`;
      case "endElement":
        if (event.depth === 0) place = "after";
        return `</${event.name}>`;
      case "text":
        return escape(event.value, /[&<>\r]/g, names);
      case "comment":
        return misc(`<!--${event.value}-->`);
      case "processingInstruction":
        return misc(`<?${event.target}${event.data && " "}${event.data}?>`);
      default:
        return "";
    }
  }).join("");
}
