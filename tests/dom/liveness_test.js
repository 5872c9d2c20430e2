import { assert, assertEquals, assertThrows } from "@std/assert";
import fc from "fast-check";
import { NodeFilter, parseDocumentSync } from "../../entries/dom.ts";
import { contains, flatten, indexOf, isText, lengthOf, Model } from "./_model.js";

const pick = (list, number) => list[number % list.length];
const isElement = (node) => !isText(node);

function write(node) {
  if (node.nodeType === 3) return node.data;
  const content = [...node.childNodes].map(write).join("");
  return node.nodeType === 1 ? `<${node.nodeName}>${content}</${node.nodeName}>` : content;
}

/** A document and its model, side by side. Each object of the model has its twin in `real`. */
class Pair {
  model = new Model();
  nodes = [];
  lists = [];

  constructor(dialect) {
    this.document = parseDocumentSync("<a>01<b>23<a/>45</b><a><b>67</b>89</a><b/></a>", { dialect });
    const root = this.mirror(this.document.documentElement);
    for (const node of [root, root.children[1], root.children[2]]) {
      const real = this.document.createRange();
      real.selectNodeContents(node.real);
      this.model.ranges.push({ real, start: { node, offset: 0 }, end: { node, offset: lengthOf(node) } });
      for (const [mask, shows] of [[NodeFilter.SHOW_ALL, () => true], [NodeFilter.SHOW_TEXT, isText]]) {
        const real = this.document.createNodeIterator(node.real, mask);
        this.model.iterators.push({ real, root: node, reference: node, before: true, shows });
      }
      this.lists.push(
        [node.real.childNodes, () => node.children],
        [node.real.children, () => node.children.filter(isElement)],
        [node.real.getElementsByTagName("b"), () => flatten(node).slice(1).filter(({ name }) => name === "b")],
      );
    }
  }

  mirror(real) {
    const node = this.link(this.model.create(real.nodeName, real.nodeValue), real);
    for (const child of real.childNodes) this.model.insert(this.mirror(child), node);
    return node;
  }

  link(node, real) {
    this.nodes.push(node);
    return Object.assign(node, { real });
  }

  node(number, test = () => true) {
    return pick(this.nodes.filter(test), number);
  }

  /** Any node but the document's element, which stays where it is. */
  movable(number) {
    return this.node(number, (node) => node !== this.nodes[0]);
  }

  check(probe) {
    const same = (reals, nodes) => reals.length === nodes.length && nodes.every((node, i) => node.real === reals[i]);
    for (const [list, expected] of this.lists) {
      const nodes = expected();
      assert(list.item(probe % 6) === (nodes[probe % 6]?.real ?? null), "an item of a live list");
      assert(same(list, nodes), "a live list");
    }
    for (const range of this.model.ranges) {
      const { real, start, end } = range;
      assert(same([real.startContainer, real.endContainer], [start.node, end.node]), "the containers of a range");
      assertEquals([real.startOffset, real.endOffset], [start.offset, end.offset]);
      assertEquals(write(real.cloneContents()), this.model.read(range));
      assertEquals(String(real), this.model.read(range).replace(/<.*?>/g, ""));
    }
    for (const { real, reference, before } of this.model.iterators) {
      assert(
        real.referenceNode === reference.real && real.pointerBeforeReferenceNode === before,
        "an iterator's place",
      );
    }
    for (const { real, data, children } of this.nodes) {
      assert(real.nodeValue === data && same([...real.childNodes], children), "the tree");
    }
  }
}

const ACTIONS = {
  create(pair, a, b, c) {
    const { document } = pair;
    pair.mirror(a % 2 ? document.createTextNode("xyz".slice(a % 4)) : document.createElement(pick(["a", "b"], b)));
    ACTIONS.insert(pair, pair.nodes.length - 2, b, c);
  },
  insert(pair, a, b, c) {
    const [node, parent] = [pair.movable(a), pair.node(b, isElement)];
    const before = pick([...parent.children.filter((child) => child !== node), null], c);
    const insert = () => parent.real.insertBefore(node.real, before?.real ?? null);
    if (contains(node, parent)) return assertThrows(insert, DOMException);
    insert();
    pair.model.insert(node, parent, before);
  },
  replace(pair, a, b) {
    const [node, old] = [pair.movable(a), pair.movable(b)];
    const { parent } = old;
    if (!parent || contains(node, old)) return;
    parent.real.replaceChild(node.real, old.real);
    if (node.parent) pair.model.remove(node);
    const before = parent.children[indexOf(old) + 1];
    pair.model.remove(old);
    pair.model.insert(node, parent, before);
  },
  remove(pair, a) {
    const node = pair.movable(a);
    node.real.remove();
    if (node.parent) pair.model.remove(node);
  },
  setText(pair, a) {
    const node = pair.movable(a);
    node.real.textContent = "new";
    if (isText(node)) return pair.model.replaceData(node, 0, Infinity, "new");
    for (const child of [...node.children]) pair.model.remove(child);
    pair.model.insert(pair.mirror(node.real.firstChild), node);
  },
  replaceData(pair, a, b, c) {
    const node = pair.node(a, isText);
    const edit = [b % (node.data.length + 1), c % 4, "uvw".slice(c % 5)];
    node.real.replaceData(...edit);
    pair.model.replaceData(node, ...edit);
  },
  split(pair, a, b) {
    const node = pair.node(a, isText);
    const offset = b % (node.data.length + 1);
    pair.link(pair.model.split(node, offset), node.real.splitText(offset));
  },
  normalize(pair, a) {
    const node = pair.node(a, isElement);
    node.real.normalize();
    pair.model.normalize(node);
  },
  setPoint(pair, a, b, c) {
    const [range, node] = [pick(pair.model.ranges, a), pair.node(b)];
    const offset = c % (lengthOf(node) + 1);
    range.real[a % 2 ? "setStart" : "setEnd"](node.real, offset);
    pair.model.setPoint(range, a % 2 ? "start" : "end", { node, offset });
  },
  deleteContents(pair, a, b) {
    const range = pick(pair.model.ranges, a);
    range.real.deleteContents();
    pair.model.deleteContents(range);
    for (const side of [0, 3]) ACTIONS.setPoint(pair, a + side, b + side, b);
  },
  iterate(pair, a, b, c) {
    const iterator = pick(pair.model.iterators, a);
    for (let moves = c % 5; moves >= 0; moves--) {
      const found = b % 3 ? iterator.real.nextNode() : iterator.real.previousNode();
      assert(found === (pair.model.move(iterator, b % 3 > 0)?.real ?? null), "an iterator's next node");
    }
  },
};

for (const dialect of ["web", "w3c"]) {
  Deno.test(`ranges, iterators and live lists follow a naive model under random mutations (${dialect})`, () => {
    const number = fc.noBias(fc.nat(999));
    const step = fc.tuple(fc.constantFrom(...Object.keys(ACTIONS), "setPoint", "iterate"), number, number, number);
    fc.assert(
      fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
        const pair = new Pair(dialect);
        for (const [action, a, b, c] of steps) {
          ACTIONS[action](pair, a, b, c);
          // Reading fills caches, so some steps go unread.
          if (c % 3) pair.check(a);
        }
        pair.check(0);
      }),
      { seed: 1, numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 200) },
    );
  });
}
