/** What all commands share: pipes, several files, gzip, fragments, output files and colour. */
import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { gunzipSync, gzipSync } from "node:zlib";
import manifest from "../../deno.json" with { type: "json" };
import { utf8 } from "../support/chunks.js";
import { hasProgram } from "../write/_programs.js";
import { assertBadCalls, commandTests, execute, spawn } from "./_support.js";

const ONE = `<!DOCTYPE r [<!ENTITY e "1">]><r><i k="a">&e;</i></r>`;
const FILES = { "one.xml": ONE, "k=v.xml": ONE, "one.xml.gz": gzipSync(ONE), "bad.xml": "<r><i>1</i><x></r>" };
const names = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

commandTests("input and output", FILES, {
  async "each command reads a pipe, several files and gzip"(xylem) {
    const calls = ["select i", "extract i k=@k", "json", "format", "edit --set i=2", "canonical", "dtd"];
    for (const call of calls) {
      const [piped, several] = await Promise.all([xylem(call, gzipSync(ONE)), xylem(`${call} k=v.xml one.xml.gz`)]);
      assert(piped.out.length > 5, call);
      assertEquals([several.code, several.out, several.err], [0, piped.out + piped.out, ""], call);
    }
    assertMatch((await xylem("check", ONE)).out, /^-: well-formed/);
    assertEquals((await xylem("events one.xml one.xml.gz")).out.match(/endDocument/g).length, 2);
  },

  async "a bad file does not stop the others"(xylem) {
    const { code, out, err } = await xylem("json bad.xml one.xml");
    assertEquals([code, out], [1, `{"r":{"i":{"@k":"a","#text":"1"}}}\n`]);
    assertMatch(err, /^bad\.xml:1:/);
    assertMatch((await xylem("check", gzipSync(ONE).subarray(0, 30))).err, /gzip data is damaged or cut off/);
  },

  async "--fragment"(xylem) {
    const log = `<a k='1'/>\n<?xml version="1.0"?>\n<b>2</b>\n`;
    assertStringIncludes((await xylem("check", log)).err, "--fragment");
    for (
      const [call, expected] of Object.entries({
        "json": `{"a":{"@k":"1"}}\n{"b":"2"}\n`,
        "canonical": `<a k="1"></a>\n<b>2</b>\n`,
        "format": `<a k="1"/>\n<?xml version="1.0" encoding="UTF-8"?>\n<b>2</b>\n`,
        "edit --set b=3": log.replace("2<", "3<"),
        "select --text /*": "\n2\n",
      })
    ) assertEquals((await xylem(`${call} --fragment`, log)).out, expected, call);
    assertStringIncludes((await xylem("check --fragment", log)).out, "2 roots");
  },

  async "-q hides warnings and success, but no error"(xylem) {
    const [good, bad] = await Promise.all([xylem("check -q --lenient", "<a>&</a>"), xylem("check -q bad.xml")]);
    assertEquals([good.code, good.out, good.err, bad.code], [0, "", "", 1]);
    assertMatch(bad.err, /^bad\.xml:1:/);
  },

  async "--lenient reads all of HTML's names, with warnings"(xylem) {
    const input = `<a k="&check;">&nbsp;&check;<b>&check;</b></a>`;
    const { out, err } = await xylem("select --text --lenient a", input);
    assertEquals([out, err.match(/warning: &\w+;/g).sort()], ["\xa0✓✓\n", ["warning: &check;", "warning: &nbsp;"]]);
    assertEquals((await xylem("edit --lenient", input)).out, `<a k="✓">\xa0✓<b>✓</b></a>`);
  },

  async "--version"(xylem) {
    for (const call of ["--version", "json --version"]) {
      assertEquals((await xylem(call)).out, `xylem ${manifest.version}\n`);
    }
  },

  async "-o replaces its file only on success"(xylem, { folder }) {
    const before = names(folder);
    assertEquals((await xylem("canonical -o one.xml one.xml")).out, "");
    for (const target of ["one.xml", "new.xml"]) assertEquals((await xylem(`format -o ${target} bad.xml`)).code, 1);
    assertEquals([Deno.readTextFileSync(`${folder}/one.xml`), names(folder)], [`<r><i k="a">1</i></r>`, before]);
    await xylem("check -o report.gz bad.xml one.xml");
    assertMatch(gunzipSync(Deno.readFileSync(`${folder}/report.gz`)).toString(), /^one\.xml: well-formed/);
    assertEquals((await xylem("json -o none/a one.xml")).err, "xylem: cannot write none/a: no such folder\n");
  },

  async "-i keeps the mode, a link and gzip, and leaves a bad file alone"(xylem, { folder }) {
    Deno.chmodSync(`${folder}/one.xml`, 0o640);
    Deno.symlinkSync("one.xml", `${folder}/link.xml`);
    const before = names(folder);
    const { code, out } = await xylem("edit -i --set i/@k=b link.xml bad.xml one.xml.gz");
    assertEquals([code, out, names(folder)], [1, "", before]);
    assertEquals(Deno.readTextFileSync(`${folder}/one.xml`), ONE.replace('"a"', '"b"'));
    assertEquals(gunzipSync(Deno.readFileSync(`${folder}/one.xml.gz`)).toString(), ONE.replace('"a"', '"b"'));
    assertEquals(Deno.readTextFileSync(`${folder}/bad.xml`), FILES["bad.xml"]);
    assertEquals([Deno.statSync(`${folder}/one.xml`).mode & 0o777, Deno.lstatSync(`${folder}/link.xml`).isSymlink], [
      0o640,
      true,
    ]);
    assertEquals((await xylem("format -i --validate k=v.xml")).code, 1);
    assertEquals(Deno.readTextFileSync(`${folder}/k=v.xml`), ONE);
  },

  async "an interrupted call leaves no draft"(_, { folder, command }) {
    const before = names(folder);
    const child = spawn([...command, "format", "-o", "one.xml"], { cwd: folder });
    const input = child.stdin.getWriter();
    await input.write(utf8("<r>" + "<i/>".repeat(20_000)));
    const hasOutput = (name) => !before.includes(name) && Deno.statSync(`${folder}/${name}`).size > 0;
    while (!names(folder).some(hasOutput)) await new Promise((resolve) => setTimeout(resolve, 20));
    child.kill("SIGTERM");
    assertEquals((await child.output()).code, 143);
    await input.close().catch(() => {});
    assertEquals([names(folder), Deno.readTextFileSync(`${folder}/one.xml`)], [before, ONE]);
  },

  async "a bad call is one line and status 2"(xylem) {
    await assertBadCalls(xylem, {
      "json": "takes FILE...",
      "format -i -": "not standard input",
      "format -i -o a one.xml": "together",
      "format -o -q one.xml": "-o needs a value",
      "format --minify --tabs one.xml": "together",
      "json --select i/@k one.xml": "the command select prints attributes",
      "json --numbers one.xml": "--schema",
      "select i|@k one.xml": "both",
      "edit --set i one.xml": "PATH=TEXT",
      "edit --set i/text()=1 one.xml": "text()",
      "edit --rename i=1 one.xml": "not a name",
      "check --catalog none.xml one.xml": "none.xml cannot be used: no such file",
    });
  },

  ...hasProgram("script") && {
    async "a terminal gets colour and indentation, and is not waited for"(_, { folder, command }) {
      const onTerminal = async (call, env) => {
        const line = `${command.map((word) => `'${word}'`).join(" ")} ${call}`;
        return (await execute(["script", "-qec", line, "/dev/null"], { cwd: folder, env: { TERM: "xterm", ...env } }))
          .out;
      };
      const coloured = await onTerminal("json one.xml bad.xml", { NO_COLOR: "" });
      assertStringIncludes(coloured, `\n  \x1b[1;34m"r"\x1b[0m: {`);
      assertStringIncludes(coloured, "\x1b[1;31m^");
      assertEquals((await onTerminal("json one.xml bad.xml")).includes("\x1b"), false);
      assertStringIncludes(await onTerminal("json"), "takes FILE...");
    },
  },
});
