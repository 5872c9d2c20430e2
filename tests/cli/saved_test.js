/** One document, saved in the ways that people and their tools save it, gives one result. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { execute, folderWith, inProject } from "./_support.js";

const DOCUMENTS = {
  "feed.xml": `<rss version="2.0">\n<channel><item><title>Sève d’érable,\n5 €</title></item></channel>\n</rss>\n`,
  "logo.svg": `<svg xmlns="http://www.w3.org/2000/svg">\n<path d="M0 0\nh8"/><text><![CDATA[Größe\n€]]></text></svg>\n`,
  "Info.plist": `<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN"\n"PropertyList-1.0.dtd">\n` +
    `<plist><dict>\n\t<key>Name</key>\n\t<string>© Crème €</string>\n</dict></plist>\n`,
};

const declared = (label, xml) => `<?xml version="1.0" encoding="${label}"?>\n${xml}`;
const utf16 = (text) => Buffer.from("\ufeff" + text, "utf16le");
const windows1252 = (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("’", "\x92"), "latin1");

const SAME = {
  "a mark": (xml) => "\ufeff" + declared("utf-8", xml),
  "CR LF": (xml) => declared("UTF-8", xml).replaceAll("\n", "\r\n"),
  "CR": (xml) => declared("Utf8", xml).replaceAll("\n", "\r"),
  "UTF-16 from Windows": (xml) => utf16(declared("utf-16", xml).replaceAll("\n", "\r\n")),
  "UTF-16 big-endian, undeclared": (xml) => utf16(xml).swap16(),
  "a code page": (xml) => windows1252(declared("Windows-1252", xml)),
};

/** What the message says, and the flags with which the result is the same again. */
const EXPLAINED = {
  "UTF-16 that declares UTF-8": [(xml) => utf16(declared("UTF-8", xml)), "UTF-16", ["--lenient"]],
  "an undeclared code page": [windows1252, "windows-1252", ["--encoding", "CP1252"]],
};

for (const [name, xml] of Object.entries(DOCUMENTS)) {
  Deno.test(`${name}, however it was saved or served`, async () => {
    const format = (...args) => execute([Deno.execPath(), "run", "-RN", inProject("cli/main.ts"), "format", ...args]);
    async function saved(content, ...flags) {
      using folder = folderWith({ [name]: content });
      return await format(...flags, `${folder.path}/${name}`);
    }
    const { out: expected } = await saved(xml);
    assertStringIncludes(expected, "€");
    for (const [way, save] of Object.entries(SAME)) assertEquals((await saved(save(xml))).out, expected, way);
    for (const [way, [save, cause, flags]] of Object.entries(EXPLAINED)) {
      const { code, err } = await saved(save(xml));
      assertEquals([code, err.includes(cause), err.includes(flags[0])], [1, true, true], way);
      assertEquals((await saved(save(xml), ...flags)).out, expected, way);
    }
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      () => new Response(windows1252(xml), { headers: { "content-type": 'text/xml; Charset="WINDOWS-1252"' } }),
    );
    assertEquals((await format(`http://127.0.0.1:${server.addr.port}/${name}`)).out, expected, "a quoted charset");
  });
}
