/** In TypeScript, as `deno test` checks its types: a wrong inference fails before anything runs. */
import { assertEquals } from "@std/assert";
import { extract, type Extracted, type Shape } from "../../entries/select.ts";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;
const sameType = <A, B>(_proof: Same<A, B>): void => {};

interface Book {
  title: string | undefined;
  tags: string[];
  people: { name: string | undefined; links: { to: string | undefined }[] }[];
}

const XML = `<book><title>T</title><by><link to="x"/></by></book>`;
const BOOK: Book = { title: "T", tags: [], people: [{ name: undefined, links: [{ to: "x" }] }] };

Deno.test("the record type is inferred from a shape in a variable", async () => {
  const shape = { title: "title", tags: ["tag"], people: ["by", { name: "name", links: ["link", { to: "@to" }] }] };
  sameType<Extracted<typeof shape>, Book>(true);
  const books = await Array.fromAsync(extract(XML, "book", shape));
  sameType<typeof books, Book[]>(true);
  assertEquals(books, [BOOK]);
});

Deno.test("the record type is inferred from a shape in the call", async () => {
  const books = await Array.fromAsync(
    extract(XML, "book", {
      title: "title",
      tags: ["tag"],
      people: ["by", { name: "name", links: ["link", { to: "@to" }] }],
    }),
  );
  sameType<typeof books, Book[]>(true);
  assertEquals(books, [BOOK]);
});

Deno.test("as const and satisfies give the same, writable, type", async () => {
  const shape = {
    title: "title",
    tags: ["tag"],
    people: ["by", { name: "name", links: ["link", { to: "@to" }] }],
  } as const satisfies Shape;
  sameType<Extracted<typeof shape>, Book>(true);
  assertEquals(await Array.fromAsync(extract(XML, "book", shape)), [BOOK]);
});

Deno.test("unknown fields and wrong shapes do not compile", async () => {
  const [book] = await Array.fromAsync(extract(XML, "book", { title: "title" }));
  // @ts-expect-error The shape has no such field.
  assertEquals(book.author, undefined);
  // @ts-expect-error A path is a string.
  ({ count: 1 }) satisfies Shape;
});
