import { assertEquals, assertStrictEquals } from "@std/assert";
import { UserDataHandler } from "../../entries/dom.ts";
import { assertFails, rootOf, web } from "./_support.js";

Deno.test("user data belongs to one node", () => {
  const [a, b] = rootOf("<r><a/><a/></r>").children;
  assertEquals([a.setUserData("k", 0), a.setUserData("k", 1), a.getUserData("k")], [null, 0, 1]);
  assertEquals([b.getUserData("k"), a.cloneNode().getUserData("k")], [null, null]);
  assertEquals([a.setUserData("k", null), a.getUserData("k")], [1, null]);
});

Deno.test("handlers, functions and objects alike, are told of each operation", () => {
  const root = rootOf("<r><a x='1'/></r>"), a = root.firstChild, other = web("<o/>");
  const calls = [];
  const handle = (operation, key, data, source, destination) =>
    calls.push([operation, key, data, source?.nodeName, destination?.nodeName].join());
  a.setUserData("e", 1, handle);
  a.attributes[0].setUserData("t", 2, { handle });
  const told = (run) => (run(), calls.splice(0).sort());
  assertEquals(told(() => root.cloneNode(true)), ["1,e,1,a,a", "1,t,2,x,x"]);
  assertEquals(told(() => other.importNode(a)), ["2,e,1,a,a", "2,t,2,x,x"]);
  assertEquals(told(() => root.ownerDocument.renameNode(a, null, "b")), ["4,e,1,b,"]);
  assertEquals(told(() => other.documentElement.append(root)), ["5,e,1,b,", "5,t,2,x,"]);
  assertEquals(assertFails("InvalidAccess", () => root.release()).code, 15);
  root.remove();
  assertEquals(told(() => root.release()), ["3,e,1,,", "3,t,2,,"]);
  assertEquals([a.getUserData("e"), UserDataHandler.NODE_DELETED], [null, 3]);
});

Deno.test("a handler sees the whole copy, and can pass the data on", () => {
  const root = rootOf("<r><a/>t</r>");
  root.setUserData("k", root, (_, key, __, ___, copy) => copy.setUserData(key, copy.lastChild));
  const copy = root.cloneNode(true);
  assertStrictEquals(copy.getUserData("k"), copy.lastChild);
});
