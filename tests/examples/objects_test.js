import { assertEquals, assertStringIncludes } from "@std/assert";
import { output } from "./_support.js";

Deno.test("write_sitemap writes what sitemap reads", async () => {
  const lines = (await output("sitemap", await output("write_sitemap"))).trimEnd().split("\n");
  assertEquals([lines.length, lines[2]], [3, "https://example.org/notes?day=3&lang=en\t2026-03-03T00:00:00.000Z"]);
});

Deno.test("s3_listing gives typed records of one storage class", async () => {
  const object = (key, storage, more = "") =>
    `<Contents><Key>${key}</Key><LastModified>2026-03-02T06:00:00.000Z</LastModified><Size>1536</Size>${more}
      <StorageClass>${storage}</StorageClass></Contents>`;
  const listing = `<ListBucketResult xmlns="http://s3.amazonaws.com/doc/2006-03-01/">
    ${object("007", "STANDARD", "<Owner><ID>a1</ID></Owner>")}${object("old", "GLACIER")}${object("b", "STANDARD")}
  </ListBucketResult>`;
  assertEquals(await output("s3_listing", listing), "007\t1.5 KiB\t2026\ta1\nb\t1.5 KiB\t2026\t-\n");
});

Deno.test("soap writes requests, and reads a reply and a fault", async () => {
  const [, reply, request, fault] = (await output("soap")).split("\n");
  assertEquals([reply, fault], ["12.50 for 2 m", "fault: Not in stock"]);
  assertStringIncludes(request, `xmlns="urn:example:nursery"><soap:Body><GetPrice><plant>ash &amp; elm</plant>`);
});
