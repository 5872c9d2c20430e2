import { assertEquals, assertStringIncludes } from "@std/assert";
import { fileURLToPath } from "node:url";
import { judge } from "./verdict.ts";

const FILES = new URL("files/", import.meta.url);
const PRELUDE = `
  <var name="doc" type="Document"/><var name="root" type="Element"/><var name="x" type="DOMString"/>
  <var name="n" type="int" value="0"/>
  <var name="ab" type="List"><member>"a"</member><member>"b"</member></var>
  <var name="ba" type="List"><member>"b"</member><member>"a"</member></var>
  <var name="bag" type="Collection"><member>"b"</member><member>"a"</member></var>
  <load var="doc" href="tiny"/><documentElement var="root" obj="doc"/>`;
const HOLDS = `<assertNotNull actual="root"/>`;
const THROWS = `<removeChild obj="root" oldChild="root"/>`;

const run = (body) => judge(`<test>${PRELUDE}${body}</test>`, FILES);

function assertPasses(body) {
  assertEquals(run(HOLDS + body), { outcome: "passed" }, body);
}

function assertFails(body, reason = "") {
  const verdict = run(body);
  assertEquals(verdict.outcome, "failed", body);
  assertStringIncludes(verdict.reason, reason);
}

Deno.test("each assertion can pass and can fail", () => {
  const pairs = [
    [`<assertTrue actual="$"/>`, "true", "1"],
    [`<assertFalse actual="$"/>`, "false", "x"],
    [`<assertTrue><greater actual="$" expected="1"/></assertTrue>`, "2", "1"],
    [`<assertFalse><less actual="$" expected="1"/></assertFalse>`, "1", "0"],
    [`<assertTrue><and><isNull obj="x"/><not><isNull obj="$"/></not></and></assertTrue>`, "n", "x"],
    [`<assertTrue><or><notNull obj="x"/><contains obj='"abc"' str='"$"'/></or></assertTrue>`, "b", "d"],
    [`<assertNull actual='$'/>`, "x", '""'],
    [`<assertNotNull actual="$"/>`, "n", "x"],
    [`<assertEquals actual="1" expected='$'/>`, "1", '"1"'],
    [`<assertEquals actual='"a&#10;\\\\"' expected='"$"'/>`, "a\\n\\\\", "an\\\\"],
    [`<assertEquals actual='"a"' expected='"A"' ignoreCase="$"/>`, "true", "auto"],
    [`<assertEquals actual="6" expected="2" bitmask="$"/>`, "3", "4"],
    [`<assertEquals actual="ab" expected="$"/>`, "bag", "ba"],
    [`<assertNotEquals actual="1" expected="$"/>`, "2", "1"],
    [`<assertSame actual="root" expected="$"/>`, "root", "doc"],
    [`<childNodes var="x" obj="doc"/><assertSize collection="x" size="$"/>`, "2", "1"],
    [`<assertInstanceOf obj="root" type="$"/>`, "Element", "Attr"],
    [`<documentURI var="x" obj="doc"/><assertURIEquals actual="x" isAbsolute="true" name='"$"'/>`, "tiny", "files"],
    [`<assertURIEquals actual='"a/b.c?d"' file='"b.c"' isAbsolute="$"/>`, "false", "true"],
    [`<assertDOMException><$>${THROWS}</$></assertDOMException>`, "NOT_FOUND_ERR", "NAMESPACE_ERR"],
    [`<assertDOMException><NOT_FOUND_ERR>$</NOT_FOUND_ERR></assertDOMException>`, THROWS, ""],
    [`<try>${THROWS}<catch><DOMException code="$"/></catch></try>`, "NOT_FOUND_ERR", "NAMESPACE_ERR"],
    [`<try>$<fail/><catch><DOMException code="NOT_FOUND_ERR"/></catch></try>`, THROWS, ""],
    [`<if><isTrue value="$"/><return/><else><fail/></else></if>`, "true", "false"],
    [`<if><contentType type="$"/><fail/></if>`, "text/html", "text/xml"],
    [`<if><implementationAttribute name="validating" value="$"/><fail/></if>`, "true", "false"],
    [`<for-each collection="ab" member="x"><assertNotEquals actual="x" expected='"$"'/></for-each>`, "c", "b"],
  ];
  for (const [template, right, wrong] of pairs) {
    assertPasses(template.replaceAll("$", right));
    assertFails(template.replaceAll("$", wrong));
  }
});

Deno.test("a failure names the assertion and its operands", () => {
  assertFails(`<assertEquals id="size" actual="n" expected="1"/>`, "assertEquals size; expected 1; actual 0");
});

Deno.test("statements change variables and the document", () => {
  assertPasses(`
    <while><less actual="n" expected="5"/><increment var="n" value="2"/></while><decrement var="n" value="1"/>
    <plus var="x" op1='"n"' op2="n"/><setAttribute value="x" name='"a"' obj="root"/>
    <getAttributeNode var="x" obj="root" name='"a"'/><value var="x" obj="x"/><assertEquals actual="x" expected='"n5"'/>
    <textContent obj="root" value="x"/><textContent obj="root" var="n"/><assertEquals actual="n" expected='"n5"'/>`);
  assertFails(`<while><isTrue value="true"/></while>`, "does not end");
});

Deno.test("what the runner does not know fails the test, even where it is not reached", () => {
  assertFails(`<if><isTrue value="false"/><levitate obj="doc"/></if>`, "unknown instruction levitate");
  assertFails(`<if><isHappy/></if>`, "unknown condition isHappy");
  assertFails(`<implementationAttribute name="fast" value="true"/>`, "unknown setting fast");
  assertFails(`<assertNull actual="y"/>`, "undeclared variable y");
  assertFails(`<assertURIEquals actual='"a"' host='"a"'/>`, "unknown part of a URI host");
  assertFails(`<wholeText obj="root" var="x"/>`, "root has no wholeText");
});

Deno.test("errors reported to a handler can fail a test", () => {
  const normalize = `
    <createComment var="x" obj="doc" data='"--"'/><appendChild obj="root" newChild="x"/><domConfig var="x" obj="doc"/>
    <setParameter obj="x" name='"error-handler"' value="handler"/><normalizeDocument obj="doc"/>`;
  const monitor = `<var name="handler" type="DOMErrorMonitor"/>`;
  const check = `<assertLowerSeverity obj="handler" severity="SEVERITY_ERROR"/>`;
  assertPasses(monitor + check);
  assertFails(monitor + normalize + check, "assertLowerSeverity");
  assertFails(
    `<var name="handler" type="x"><handleError><fail id="called"/></handleError></var>${normalize}`,
    "called",
  );
});

Deno.test("settings reach the parser, or skip the test with a reason", () => {
  const setting = (name) => `<implementationAttribute name="${name}" value="true"/>`;
  const isText = `<firstChild var="x" obj="root"/><assertInstanceOf obj="x" type="Text"/>`;
  assertFails(isText);
  assertPasses(setting("expandEntityReferences") + isText);
  assertEquals(run(setting("coalescing") + "<fail/>"), {
    outcome: "skipped",
    reason: "needs a parser option that turns CDATA sections into text",
  });
  assertEquals(run(`<hasFeature feature='"Tea"'/>`), { outcome: "skipped", reason: 'needs the feature "Tea"' });
});

Deno.test("a test that runs no assertion has not passed", () => {
  assertEquals(run(`<if><isTrue value="false"/>${HOLDS}</if>`), { outcome: "unasserted", reason: "ran no assertion" });
  const optional = (name) =>
    run(`<domConfig var="x" obj="doc"/><canSetParameter var="x" obj="x" name='"${name}"' value="true"/>
      <if><isTrue value="x"/>${HOLDS}</if>`);
  assertEquals(optional("comments"), { outcome: "passed" });
  assertEquals(optional("tea"), { outcome: "unsupported", reason: "needs the parameter tea = true" });
});

Deno.test("the command lists failures and skips, and ends with the counts", async () => {
  const checkout = await Deno.makeTempDir();
  try {
    const bodies = [
      "<assertTrue actual='true'/>",
      "<fail id='no'/>",
      "<implementationAttribute name='coalescing' value='true'/>",
    ];
    bodies.forEach((body, index) => {
      const folder = `${checkout}/tests/level${index + 1}/core`;
      Deno.mkdirSync(folder, { recursive: true });
      Deno.writeTextFileSync(`${folder}/alltests.xml`, `<suite><suite.member href="t.xml"/></suite>`);
      Deno.writeTextFileSync(`${folder}/t.xml`, `<test>${body}</test>`);
    });
    const main = fileURLToPath(new URL("main.ts", import.meta.url));
    const call = (folder) => new Deno.Command(Deno.execPath(), { args: ["run", "-A", main, folder] }).output();
    const { code, stdout } = await call(checkout);
    assertEquals([code, ...new TextDecoder().decode(stdout).trim().split("\n")], [
      1,
      "failed level2/core/t.xml: fail no",
      "skipped level3/core/t.xml: needs a parser option that turns CDATA sections into text",
      "1 passed, 0 unasserted, 0 unsupported, 1 failed, 1 skipped",
    ]);
    assertEquals((await call(`${checkout}/tests`)).code, 2);
  } finally {
    await Deno.remove(checkout, { recursive: true });
  }
});
