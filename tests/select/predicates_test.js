import { assert, assertEquals } from "@std/assert";
import { dispatch, extract } from "../../entries/select.ts";
import { ids, records } from "./_support.js";

Deno.test("the predicates that feeds and configurations need", async () => {
  const xml = `<entry><link rel="self" href="s"/><link href="h"/>
    <property><value>1</value><name>b</name></property><property><value>2</value><name>a</name></property></entry>`;
  const shape = { link: "link[not(@rel) or @rel='alternate']/@href", a: "property[name='a']/value" };
  assertEquals(await records(xml, "entry", shape), [{ link: "h", a: "2" }]);
});

Deno.test("a text node runs through CDATA and entities, and ends at a comment", async () => {
  const xml = `<!DOCTYPE r [<!ENTITY e "c">]><r><a id="1">a<![CDATA[b]]>&e;<!---->d</a><a id="2"><![CDATA[]]></a></r>`;
  for (const entityReferences of [false, true]) {
    assertEquals(await ids(xml, "a[text()='abc' and text()[2]='d' and .='abcd']", { entityReferences }), "1");
    assertEquals(await ids(xml, "a[not(text())]", { entityReferences }), "2");
  }
});

Deno.test("a number is what XPath takes for one", async () => {
  const values = ["1e3", "+5", "0x10", "", " 7 ", "-.5", "Infinity", "8."];
  const xml = `<r>${values.map((value, id) => `<a id="${id}">${value}</a>`).join("")}</r>`;
  assertEquals(await ids(xml, "a[. > -1]"), "4 5 7");
});

Deno.test("elements may be named like operators and functions", async () => {
  const xml = `<r><a id="1"><and/><or/><text/><not/></a><a id="2"><or/><count/></a></r>`;
  assertEquals(await ids(xml, "a[and and or and text and not]"), "1");
  assertEquals(await ids(xml, "a[count(count)=1 or or=1]"), "2");
});

Deno.test("namespace declarations are not among @*", async () => {
  assertEquals(await ids(`<a id="1" xmlns="urn:a" xmlns:p="urn:p"/>`, "a[count(@*)=1]"), "1");
});

/** How many of `chunks` were read when the start tag of the first `hit` was handed out. */
async function chunksRead(path, chunks) {
  let read = 0;
  let result;
  async function* source() {
    for (const chunk of chunks) {
      read++;
      yield chunk;
    }
  }
  await dispatch(source(), { [path]: { start() {} }, hit: { start: () => result ??= read } });
  return result;
}

const CHUNKS = ['<r><a x="1"><hit/>', "<b>one</b>", "<b>two</b>", "<c><d/>", "</c>", "</a>", "</r>"];
for (
  const [path, expected] of Object.entries({
    "a[@x or c]": 1,
    "a[c][@y]": 1,
    "a[@*[.='2']]": 1,
    "r/*/*/*[c]": 1,
    "a[b]": 2,
    "a[not(b)]": 2,
    "a[b[1]='two']": 2,
    "a[contains(b, 'two')]": 2,
    "a[starts-with(., 'x')]": 2,
    "a[.='x']": 2,
    "a[normalize-space()]": 2,
    "a[missing or b]": 2,
    "a[b='two']": 3,
    "a[contains(., 'etw')]": 3,
    "a[count(b) > 1]": 3,
    "a[count(b) = 1]": 3,
    "a[b != b]": 3,
    "a[c[d]]": 4,
    "a[.//d]": 4,
    "a[c='']": 5,
    "a[count(b) = 2]": 6,
    "a[b='three']": 6,
  })
) {
  Deno.test(`${path} is decided by chunk ${expected}`, async () =>
    assertEquals(await chunksRead(path, CHUNKS), expected));
}

Deno.test("siblings after the wanted position are not held", async () => {
  assertEquals(await chunksRead("a[b][1]", ["<r><a><b/></a><a><hit/>", "</a>", "</r>"]), 1);
});

Deno.test("an endless document streams once the predicate on its root is decided", async () => {
  async function* feed() {
    yield "<feed><entry>0</entry><title>News</title>";
    for (let n = 1;; n++) yield `<entry>${n}</entry>`;
  }
  const seen = [];
  for await (const { n } of extract(feed(), "feed[title='News']/entry", { n: "." })) if (seen.push(n) === 3) break;
  assertEquals(seen, ["0", "1", "2"]);
});

Deno.test("predicates cope with the deepest document", async () => {
  const xml = "<a>".repeat(9_998) + "<b>x</b>".repeat(20_000) + "<b>y</b>" + "</a>".repeat(9_998);
  for (const path of ["a[.//b='y']", "a[not(.//c)]", "a[count(.//b) > 2]", "a[.//b[.='y']]", "a[. != 'x']"]) {
    assertEquals((await records(xml, path, {})).length, 9_998, path);
  }
  assertEquals((await records(xml, "a[b]", {})).length, 1);
});

Deno.test("a predicate on a long text is decided before the element ends", async () => {
  let read = 0;
  async function* source() {
    yield "<a>";
    for (; read < 2000; read++) yield `<p>${read === 500 ? "needle" : "hay ".repeat(50)}</p>`;
    yield "</a>";
  }
  await extract(source(), "a[contains(., 'needle')]/p", {}).first();
  assert(read >= 500 && read < 600, `${read}`);
});
