import node from "node:assert/strict";
import { assertEquals, assertNotEquals, assertRejects, assertThrows } from "./assert.ts";
import { toArrayBuffer, toText } from "./streams.ts";

class Box {
  #content;
  constructor(content) {
    this.#content = content;
  }
  get content() {
    return this.#content;
  }
}

Deno.test("assertEquals sees a difference that only a getter shows, at any depth", () => {
  const places = [
    (value) => new Box(value),
    (value) => [{ box: new Box(new Box([value])) }],
    (value) => new Map([["key", new Box(value)]]),
    (value) => new Set([new Box(value)]),
    (value) => new Box(Uint8Array.of(value)),
    (value) => new Box(new Date(value)),
    (value) => new Box(new URL(`https://example.org/${value}`)),
    (value) => Object.defineProperty(new Box(), "hidden", { value }),
  ];
  for (const place of places) {
    assertEquals(place(1), place(1));
    assertNotEquals(place(1), place(2));
    node.throws(() => assertEquals(place(1), place(2)), `${place}`);
    node.throws(() => assertNotEquals(place(1), place(1)), `${place}`);
  }
});

Deno.test("assertEquals ends on circles, and refuses what it cannot compare", () => {
  const circle = () => {
    const items = [];
    items.push(new Box(items));
    return items;
  };
  assertEquals(circle(), circle());
  node.throws(() => assertEquals(new Box(new WeakMap()), new Box(new WeakMap())), TypeError);
  node.throws(() => assertEquals({ a: undefined }, {}));
});

Deno.test("assertThrows and assertRejects check how the function fails", async () => {
  const throws = () => {
    throw new RangeError("far");
  };
  assertThrows(throws, RangeError, "far");
  node.throws(() => assertThrows(throws, TypeError));
  node.throws(() => assertThrows(throws, RangeError, "near"));
  node.throws(() => assertThrows(() => {}, "a message"), /a message/);
  await assertRejects(() => Promise.resolve().then(throws), RangeError);
  await node.rejects(assertRejects(throws, RangeError));
  await node.rejects(assertRejects(() => Promise.resolve()));
});

Deno.test("toText and toArrayBuffer take only web streams", async () => {
  node.equal(await toText(ReadableStream.from([Uint8Array.of(0xc3), Uint8Array.of(0xa9)])), "é");
  await node.rejects(toText(["text"]), TypeError);
  await node.rejects(toArrayBuffer(ReadableStream.from(["text"])), TypeError);
});
