/** The commands that convert and change documents. */
import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { utf8 } from "../support/chunks.js";
import { commandTests, spawn } from "./_support.js";

const SHOP =
  `<shop xmlns:p="urn:p">\r\n <item  id='1' k="a=b">tea<!--c--> </item>\r\n <item><p:n>007</p:n></item>\r\n</shop>`;

commandTests("the commands", { "shop.xml": SHOP }, {
  async "select prints attributes and text nodes"(xylem) {
    assertEquals((await xylem("select //@id|item/@* shop.xml")).out, "1\na=b\n");
    assertEquals((await xylem("select item/text() shop.xml")).out, "tea\n \n");
    assertEquals((await xylem("select --local-names item[n=7]/n/text() shop.xml")).out, "007\n");
  },

  async "--exit-status makes no match a failure"(xylem) {
    const calls = ["select n", "select -e item", "select --exit-status n", "json -e --select n", "extract -e n t=."];
    const results = await Promise.all(calls.map((call) => xylem(`${call} shop.xml`)));
    assertEquals(results.map(({ code }) => code), [0, 0, 1, 1, 1]);
    assertStringIncludes(results[0].err, "with --local-names");
  },

  async "format minifies and uses tabs, but not in text"(xylem) {
    const input = `<a>\n <p><b>x</b> <i>y</i>.</p>\n <q xml:space="preserve"> <r/> </q>\n <s> </s>\n</a>`;
    const body = async (flag) => (await xylem(`format ${flag}`, input)).out.replace(/^<\?.*?>/, "");
    assertEquals(await body("--minify"), input.replace(/\n */g, "") + "\n");
    assertEquals(await body("--tabs"), `\n${input.replaceAll("\n ", "\n\t")}\n`);
    assertStringIncludes((await xylem("format --help")).out, "indents only when asked");
  },

  async "json"(xylem) {
    assertEquals(
      (await xylem("json --select item --array p:n --trim shop.xml")).out,
      `{"@id":"1","@k":"a=b","#text":"tea"}\n{"p:n":["007"]}\n`,
    );
    assertEquals((await xylem("json --indent 1", "<a>1</a>")).out, `{\n "a": "1"\n}\n`);
    assertStringIncludes((await xylem("json", "<a>x<b/>y</a>")).err, "only --tree keeps");
  },

  async "json --select prints while the input is open"(_, { command }) {
    const child = spawn([...command, "json", "--select", "i"]);
    const [input, output] = [child.stdin.getWriter(), child.stdout.getReader()];
    await input.write(utf8("<list><i>1</i><i>"));
    assertEquals(new TextDecoder().decode((await output.read()).value), `"1"\n`);
    await input.write(utf8("</i></list>"));
    await input.close();
    output.releaseLock();
    assertEquals((await child.output()).code, 0);
  },

  async "from-json reverses json, at any depth"(xylem) {
    const deep = "<a>".repeat(9000) + "x" + "</a>".repeat(9000);
    for (const [flags, xml] of [["", deep], [" --tree", deep], [" --tree", `<p k="v">a<!--c--><__proto__/>&lt;</p>`]]) {
      const { out } = await xylem(`from-json${flags}`, (await xylem(`json${flags}`, xml)).out);
      assertEquals(out, `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`);
    }
    assertEquals((await xylem("from-json --fragment", `{"a":1}\n{"b":[2,3]}\n`)).out, "<a>1</a>\n<b>2</b><b>3</b>\n");
    assertMatch((await xylem("from-json --fragment", `{"a":1}\n{"b c":2}\n`)).err, /^-:2:/);
  },

  async "from-json keeps digits, reads UTF-16, and explains bad input"(xylem) {
    const json = `{"a":{"@id":12345678901234567890,"p":[1.50,1e3,true,null,"é"]}}`;
    const { out } = await xylem("from-json", Buffer.from("\ufeff" + json, "utf16le"));
    assertStringIncludes(out, `<a id="12345678901234567890"><p>1.50</p><p>1000</p><p>true</p><p/><p>é</p></a>`);
    for (
      const [input, message] of [
        [`{"a":\n {"b": 1,}}`, /^-:2:10: This is not JSON: expected a key/],
        [`{"a":1} {"a":2}`, /^-:1:9: .*--fragment/],
        [`{"a":{"b c":1}}`, /b c.*\(at a/],
        [`{"name":"a","children":[]}`, /--tree/],
      ]
    ) {
      const { code, out, err } = await xylem("from-json", input);
      assertEquals([code, out], [1, ""]);
      assertMatch(err, message);
    }
  },

  async "edit changes nothing else"(xylem) {
    for (
      const [flags, from, to] of [
        ["--set item[@k='a=b']/@id=x=<", "id='1'", "id='x=&lt;'"],
        ["--set item/@id=1", "<item>", `<item id="1">`],
        ["--set //@id=2 --set p:n=&", /id='1'([^]*)007/, "id='2'$1&amp;"],
        ["--delete item[2] --delete @k", / k="a=b"|<item>.*<\/item>/g, ""],
        ["--rename p:n=n", /p:n/g, "n"],
        ["--rename item/@id=no", "id=", "no="],
        ["--rename item/@id=no --set item[@id]/@id=2", "id='1'", "no='2'"],
        ["--rename @id=no --rename @id=nr --delete @id", / +id='1'/, ""],
      ]
    ) {
      const { code, out, err } = await xylem(`edit ${flags} shop.xml`);
      assertEquals([code, out, err], [0, SHOP.replace(from, to), ""], flags);
    }
  },

  async "edit tells of a path with no match, and of an edit that loses data"(xylem, { folder }) {
    assertEquals((await xylem("edit --delete x shop.xml")).err, `shop.xml: warning: Nothing matches "x"\n`);
    for (const flags of ["-e --delete item --delete x", "--rename @id=k", "--delete /shop"]) {
      assertEquals((await xylem(`edit -i ${flags} shop.xml`)).code, 1, flags);
    }
    assertEquals(Deno.readTextFileSync(`${folder}/shop.xml`), SHOP);
  },

  async "canonical"(xylem) {
    const input = `<a xmlns:p="urn:p" z='1' b="2"><!--c--><b/></a>`;
    assertEquals((await xylem("canonical", input)).out, `<a xmlns:p="urn:p" b="2" z="1"><b></b></a>`);
    assertEquals((await xylem("canonical --exclusive --comments", input)).out, `<a b="2" z="1"><!--c--><b></b></a>`);
  },
});
