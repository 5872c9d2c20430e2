/** `/lite` gives what the main entry gives, or an error. */
import { assert, assertEquals, assertRejects, assertStrictEquals } from "@std/assert";
import * as lite from "../../entries/lite.ts";
import * as main from "../../mod.ts";
import { utf8 } from "../support/chunks.js";
import { suiteTest } from "../support/suites.js";

function outcome({ scanSync }, source, options) {
  const result = { events: [], warnings: [], error: null };
  try {
    const onWarning = ({ message }) => result.warnings.push(message);
    for (const event of scanSync(source, { ...options, onWarning })) result.events.push(event);
  } catch (error) {
    if (!(error instanceof lite.XmlError)) throw error;
    result.error = error;
  }
  return result;
}

/** Compares the two entries, and says whether the small one read the document. */
function compare(source, options = {}, label) {
  const [actual, expected] = [lite, main].map((entry) => outcome(entry, source, { positions: true, ...options }));
  if (!actual.error) assertEquals(actual, expected, label);
  else if (!expected.error) assertEquals(actual.error.code, "needs-main-entry", label);
  return !actual.error;
}

const utf16 = (text, littleEndian) => {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  text.split("").forEach((unit, i) => view.setUint16(i * 2, unit.charCodeAt(0), littleEndian));
  return view.buffer;
};

Deno.test("lite reads UTF-8, UTF-16, strings and a DOCTYPE with no subset", () => {
  assertStrictEquals(lite.XmlError, main.XmlError);
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?><é a="&lt;">😀</é>`;
  for (
    const source of [
      utf8(declared("utf8")),
      utf16("\ufeff" + declared("UTF-16"), true),
      utf16("\ufeff" + declared("UTF-16"), false),
      utf16(declared("utf-16be"), false),
      declared("Shift_JIS"),
      "<!DOCTYPE a\n><a/>",
      `<!--c--><!DOCTYPE a SYSTEM 'é"😀.dtd' ><a b="&x;">&eacute;</a>`,
      `<!DOCTYPE svg PUBLIC " -//W3C//DTD\n SVG 1.1//EN" "svg11.dtd"><svg/>`,
    ]
  ) assert(compare(source), `${source}`);
});

Deno.test("lite names the main entry for whatever needs more", async () => {
  const xhtml = '<!DOCTYPE p PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><p>&nbsp;</p>';
  const latin = new Response(utf8("<a/>"), { headers: { "content-type": "text/xml; charset=latin1" } });
  for (
    const [source, options] of [
      ['<!DOCTYPE a [<!ATTLIST a b CDATA "c">]><a/>'],
      [xhtml],
      [latin],
      [utf8('<?xml version="1.0" encoding="ISO-8859-1"?><a/>')],
      ['<!DOCTYPE a SYSTEM "a.dtd"><a/>', { resolve: () => "" }],
      ...["validate", "lenient", "decompress"].map((name) => ["<a/>", { [name]: true }]),
    ]
  ) {
    const error = await assertRejects(async () => await Array.fromAsync(lite.scan(source, options)), lite.XmlError);
    assert(error.code === "needs-main-entry" && error.message.includes("import from @xylem/xml "), error.message);
  }
});

for (const [variable, least] of [["XMLCONF_DIR", 50], ["CASES_DIR", 8]]) {
  suiteTest(variable, "lite agrees with the main entry on every document", (cases) => {
    const read = cases.filter(({ bytes, namespaces, file }) => compare(bytes, { namespaces }, file));
    assert(read.length >= least, `${read.length}`);
  });
}
