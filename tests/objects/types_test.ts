/** These fail to compile if the types are wrong. */
import { assertEquals } from "@std/assert";
import { asNumber, parseObject, parseObjectSync, selectObjects, stringify } from "../../entries/objects.ts";
import type { XmlObject, XmlTree, XmlValue } from "../../entries/objects.ts";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

interface Order {
  order: { "@id": string; total: number };
}

const XML = `<order id="7"><total>4.5</total></order>`;

Deno.test("the result's type follows the options", async () => {
  const plain = await parseObject(XML);
  const tree = parseObjectSync(XML, { form: "tree" });
  const converted = parseObjectSync(XML, { convert: { total: asNumber } });
  const total = await selectObjects(XML, "total").first();
  true satisfies Same<typeof plain, XmlObject>;
  true satisfies Same<typeof tree, XmlTree>;
  true satisfies Same<typeof converted, Record<string, unknown>>;
  true satisfies Same<typeof total, XmlValue | undefined>;
  assertEquals([stringify(plain), stringify(tree, { form: "tree" }), stringify(converted), total], [
    XML,
    XML,
    XML,
    "4.5",
  ]);
});

Deno.test("a type argument may be an interface, and so may the value to write", async () => {
  const value = await parseObject<Order>(XML, { convert: { total: (text) => Number(text) } });
  const [order] = await selectObjects<Order["order"]>(XML, "order", { convert: { total: asNumber } }).toArray();
  assertEquals([value.order.total + order.total, stringify(value)], [9, XML]);
});
