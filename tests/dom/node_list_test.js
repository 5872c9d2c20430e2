import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { NodeList } from "../../entries/dom.ts";
import { names, rootOf } from "./_support.js";

Deno.test("a list is array-like", () => {
  const root = rootOf("<r><a/><b/></r>"), list = root.childNodes;
  assert(list instanceof NodeList && list === root.childNodes);
  assertEquals([list[2], list.item(2), list.item(-1), list["01"]], [undefined, null, null, undefined]);
  assertEquals([1 in list, 2 in list, Object.keys(list), [...list.keys()]], [true, false, ["0", "1"], [0, 1]]);
  const seen = [];
  list.forEach((node, i) => seen.push(node.nodeName + i));
  assertEquals([seen, [...list.entries()].map(([i, node]) => node.nodeName + i)], [["a0", "b1"], ["a0", "b1"]]);
  for (const nodes of [Array.from(list), [].slice.call(list), list.values()]) assertEquals(names(nodes), ["a", "b"]);
  assertThrows(() => list[0] = null, TypeError);
});

const childrenOf = (node) => node.firstChild ? siblingsFrom(node.firstChild) : [];
const siblingsFrom = (node) => node ? [node, ...siblingsFrom(node.nextSibling)] : [];
const below = (node) => childrenOf(node).flatMap((child) => [child, ...below(child)]);

Deno.test("long lists and ids stay right when reads and mutations take turns", () => {
  const step = fc.tuple(fc.nat(7), fc.nat(999), fc.nat(999), fc.nat(999));
  const property = fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
    const root = rootOf(`<r>${"<a id='1'>t<b>u</b></a> <b><a/></b>".repeat(15)}</r>`), document = root.ownerDocument;
    const nodes = below(root);
    const lists = [
      [root.childNodes, () => childrenOf(root)],
      [root.children, () => childrenOf(root).filter((node) => node.tagName)],
      [root.getElementsByTagName("a"), () => below(root).filter((node) => node.tagName === "a")],
      [root.getElementsByTagNameNS("*", "*"), () => below(root).filter((node) => node.tagName)],
    ];
    let read = 0;
    for (const [kind, i, j, k] of steps) {
      // Often the very node that a list has just given, as in a loop.
      const node = k % 3 === 0 && read ? read : nodes[i % nodes.length], other = nodes[j % nodes.length];
      if (kind === 0) node.remove();
      else if (kind === 1) root.append(node);
      else if (kind === 2 && !node.contains(other)) other.before(node);
      else if (kind === 3 && node.tagName) document.renameNode(node, null, j % 2 ? "a" : "b");
      else if (kind === 4) node.textContent = "new";
      else if (kind === 5 && node.tagName) node.id = j % 3;
      else if (kind === 6) node.after(other.cloneNode(true));
      for (const [n, [list, model]] of lists.entries()) {
        const expected = model(), index = (j + n) % (expected.length + 2);
        if ((k >> n) % 2) assertStrictEquals(list[index], expected[index]);
        if ((k >> n) % 8 === 0) assertEquals(list.length, expected.length);
        if (n === i % 4) read = expected[index];
      }
      const id = `${k % 3}`;
      assertStrictEquals(document.getElementById(id), below(root).find((each) => each.id === id) ?? null);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
