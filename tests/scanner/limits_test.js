import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { mapResolver, scan } from "../../mod.ts";
import { outcome } from "../support/outcome.js";
import { errorOf, scanned } from "../support/scanning.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join("");
const laughs = (leaf, sign = "&") => {
  const kind = sign === "%" ? "% " : "";
  return `<!ENTITY ${kind}e0 "${leaf}">` +
    times(12, (i) => `<!ENTITY ${kind}e${i + 1} "${`${sign}e${i};`.repeat(10)}">`);
};

/** For each limit, a document that uses `n` of it. */
const USES = [
  ["maxDepth", (n) => "<a>".repeat(n) + "</a>".repeat(n)],
  ["maxDepth", (n) => `<!DOCTYPE a [<!ELEMENT a ${"(".repeat(n)}b${")".repeat(n)}>]><a/>`],
  ["maxAttributes", (n) => `<a${times(n, (i) => ` a${i}=""`)}/>`],
  ["maxAttributes", (n) => `<!DOCTYPE a [<!ATTLIST a${times(n - 1, (i) => ` a${i} CDATA ""`)}>]><a b=""/>`],
  ["maxNameLength", (n) => `<${"é".repeat(n)}/>`],
  ["maxNameLength", (n) => `<a ${"a".repeat(n)}=""/>`],
  ["maxNameLength", (n) => `<?${"a".repeat(n)}?><a/>`],
  ["maxNameLength", (n) => `<!DOCTYPE a SYSTEM ""><a>&${"a".repeat(n)};</a>`],
  ["maxTokenLength", (n) => `<a v="${"x".repeat(n - 9)}"/>`],
  ["maxTokenLength", (n) => `<a></a${" ".repeat(n - 4)}>`],
  ["maxTokenLength", (n) => `<a>${"x".repeat(999)}<![CDATA[${"x".repeat(999)}]]><!--${"x".repeat(n - 7)}--></a>`],
  ["maxTokenLength", (n) => `<?p ${"x".repeat(n - 6)}?><a/>`],
  ["maxTokenLength", (n) => `<!DOCTYPE a [${" ".repeat(n - 15)}]><a/>`],
  [
    "maxEntityDepth",
    (n) => `<!DOCTYPE a [<!ENTITY e0 "">${times(n, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}]><a>&e${n - 1};</a>`,
  ],
  ["maxExternalEntities", (n) => `<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>${"&e;".repeat(n)}</a>`],
];

Deno.test("each limit lets its own size pass, and names itself one past that", async () => {
  for (const [limit, document] of USES) {
    for (const size of [20, 200]) {
      const options = { limits: { [limit]: size }, resolve: () => " " };
      assertEquals((await scanned(document(size), options)).error, null, document(size));
      const { kind, message } = await errorOf(document(size + 1), options);
      assertEquals(kind, "limit");
      assertStringIncludes(message, limit);
    }
  }
});

Deno.test("a token that never ends is stopped", async () => {
  for (
    const start of ['<a v="', "<a ", "<a><!--", "<a><?p ", "<!DOCTYPE a [", "<?xml ", '<!DOCTYPE a SYSTEM "s"><a/>']
  ) {
    const endless = async function* (first) {
      for (yield first;;) yield " ".repeat(1000);
    };
    const { error } = await outcome(endless(start), { limits: { maxTokenLength: 50_000 }, resolve: () => endless("") });
    assertEquals(error.code, "max-token-length", start);
  }
});

Deno.test("text that multiplies is stopped under the default limits", async () => {
  const big = "x".repeat(50_000);
  const documents = [
    `<!DOCTYPE a [${laughs("lol")}]><a>&e12;</a>`,
    `<!DOCTYPE a [${laughs("")}]><a>&e12;</a>`,
    `<!DOCTYPE a [${laughs("")}]><a v="&e12;"/>`,
    `<!DOCTYPE a [${laughs("lol")}<!ATTLIST a v CDATA "&e12;">]><a/>`,
    '<!DOCTYPE a SYSTEM "values"><a/>',
    `<!DOCTYPE a [${laughs("", "%").replaceAll("%e", "&#37;e")}%e12;]><a/>`,
    `<!DOCTYPE a [<!ENTITY e "${big}">]><a>${"&e;".repeat(1000)}</a>`,
    `<!DOCTYPE a [<!ENTITY e SYSTEM "big">]><a>${"&e;".repeat(1000)}</a>`,
    `<!DOCTYPE a [<!ATTLIST b v CDATA "${big}">]><a>${"<b/>".repeat(1000)}</a>`,
  ];
  const resolve = mapResolver({ values: laughs("lol", "%"), big });
  for (const document of documents) {
    assertEquals((await outcome(document, { resolve })).error?.code, "max-amplification", document.slice(-60));
  }
});

Deno.test("entities that load each other are stopped", async () => {
  let count = 0;
  const resolve = () => `<!ENTITY % e${++count} SYSTEM "e${count}">%e${count};`;
  assertEquals((await outcome('<!DOCTYPE a SYSTEM "e"><a/>', { resolve })).error.code, "max-entity-depth");
  const circle = '<!DOCTYPE a [<!ENTITY x SYSTEM "&y;"><!ENTITY y SYSTEM "&x;">]><a>&x;</a>';
  assertEquals((await errorOf(circle, { resolve: ({ systemId }) => systemId })).code, "recursive-entity");
});

Deno.test("ordinary uses of many references and large entities pass", async () => {
  const documents = [
    `<a>${"&amp;&#38;".repeat(300_000)}</a>`,
    `<!DOCTYPE a [<!ENTITY n "noun (common) (futsuumeishi)">]><a>${"<p>&n;</p>".repeat(100_000)}</a>`,
    '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;&e;</a>',
  ];
  const resolve = () => "x".repeat(3_000_000);
  for (const document of documents) assertEquals((await outcome(document, { resolve })).error, null);
});

Deno.test("a limit can be lifted", async () => {
  const deep = "<a>".repeat(30_000) + "</a>".repeat(30_000);
  assertEquals((await outcome(deep)).error.code, "max-depth");
  assertEquals((await outcome(deep, { limits: { maxDepth: Infinity } })).error, null);
});

Deno.test("what entities add to one batch is bounded", async () => {
  const doctype = `<!DOCTYPE a [<!ENTITY e "${"x".repeat(100_000)}">]>`;
  for (const item of ["&e;", "<b>&e;</b>", '<b c="&e;"/>']) {
    const lengths = [];
    const options = { limits: { maxAmplification: Infinity } };
    for await (const batch of scan(`${doctype}<a>${item.repeat(100)}</a>`, options).batches()) {
      const holders = batch.flatMap((event) => event.type === "text" ? event : event.attributes ?? []);
      lengths.push(holders.reduce((sum, { value }) => sum + value.length, 0));
    }
    assertEquals(lengths.reduce((sum, length) => sum + length), 10_000_000);
    assert(Math.max(...lengths) <= 2 ** 21, item);
  }
});

Deno.test("the values of one tag give at most 1,000 warnings, and other text gives all", async () => {
  const many = "&".repeat(1200);
  const counts = {
    [`<a b="${many}" c="&">&</a>`]: 1001,
    [`<!DOCTYPE a [<!ATTLIST a b CDATA "${many}">]><a>&</a>`]: 1001,
    [`<!DOCTYPE a [<!ENTITY e "${many}">]><a>${many}</a>`]: 2400,
  };
  for (const [document, count] of Object.entries(counts)) {
    const { warnings, error } = await scanned(document, { lenient: true });
    assertEquals([warnings.length, error], [count, null]);
  }
});
