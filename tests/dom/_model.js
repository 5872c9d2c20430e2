/** A naive DOM to test against: arrays of children, recursion, and every range and iterator fixed after every change. */

export const indexOf = (node) => node.parent.children.indexOf(node);
export const flatten = (node) => [node, ...node.children.flatMap(flatten)];
export const contains = (node, other) => flatten(node).includes(other);
export const isText = (node) => node.name === "#text";
export const lengthOf = (node) => isText(node) ? node.data.length : node.children.length;
const rootOf = (node) => node.parent ? rootOf(node.parent) : node;

/** A boundary point as a string that sorts in document order. */
function sortKey({ node, offset }) {
  return (node.parent ? sortKey({ node: node.parent, offset: indexOf(node) }) : "") + String.fromCharCode(offset);
}

export class Model {
  /** Each is `{ start, end }`, with points `{ node, offset }`. */
  ranges = [];
  /** Each is `{ root, reference, before, shows }`. */
  iterators = [];

  create(name, data = null) {
    return { name, data, parent: null, children: [] };
  }

  insert(node, parent, before) {
    if (before === node) before = parent.children[indexOf(node) + 1];
    if (node.parent) this.remove(node);
    const index = before ? indexOf(before) : parent.children.length;
    for (const point of this.#points) if (point.node === parent && point.offset > index) point.offset++;
    parent.children.splice(index, 0, node);
    node.parent = parent;
  }

  remove(node) {
    const [parent, index] = [node.parent, indexOf(node)];
    for (const point of this.#points) {
      if (contains(node, point.node)) Object.assign(point, { node: parent, offset: index });
      else if (point.node === parent && point.offset > index) point.offset--;
    }
    for (const iterator of this.iterators) {
      if (!contains(node, iterator.reference) || contains(node, iterator.root)) continue;
      const all = flatten(iterator.root);
      const following = iterator.before && all[all.indexOf(node) + flatten(node).length];
      iterator.before = !!following;
      iterator.reference = following || all[all.indexOf(node) - 1];
    }
    parent.children.splice(index, 1);
    node.parent = null;
  }

  replaceData(node, offset, count, data) {
    count = Math.min(count, node.data.length - offset);
    node.data = node.data.slice(0, offset) + data + node.data.slice(offset + count);
    for (const point of this.#points) {
      if (point.node !== node || point.offset <= offset) continue;
      point.offset = point.offset <= offset + count ? offset : point.offset + data.length - count;
    }
  }

  split(node, offset) {
    const tail = this.create("#text", node.data.slice(offset));
    if (node.parent) {
      this.insert(tail, node.parent, node.parent.children[indexOf(node) + 1]);
      for (const point of this.#points) {
        if (point.node === node && point.offset > offset) {
          Object.assign(point, { node: tail, offset: point.offset - offset });
        } else if (point.node === node.parent && point.offset === indexOf(tail)) point.offset++;
      }
    }
    this.replaceData(node, offset, Infinity, "");
    return tail;
  }

  normalize(root) {
    for (const node of flatten(root).slice(1).filter(isText)) {
      if (node.parent && !node.data) this.remove(node);
      for (let next; (next = node.parent?.children[indexOf(node) + 1]) && isText(next);) {
        for (const point of this.#points) {
          const offset = node.data.length;
          if (point.node === next) Object.assign(point, { node, offset: offset + point.offset });
          else if (point.node === next.parent && point.offset === indexOf(next)) Object.assign(point, { node, offset });
        }
        node.data += next.data;
        this.remove(next);
      }
    }
  }

  setPoint(range, side, point) {
    range[side] = point;
    if (rootOf(range.start.node) !== rootOf(range.end.node) || sortKey(range.start) > sortKey(range.end)) {
      Object.assign(range, { start: { ...point }, end: { ...point } });
    }
  }

  /** The content of the range, as XML with no empty-element tags. */
  read(range) {
    const { start, end } = range;
    const write = (node, bare) => {
      if (isText(node)) return node.data.slice(...this.#span(range, node));
      const content = node.children.filter((child) => this.#touches(range, child)).map((child) => write(child)).join(
        "",
      );
      return bare ? content : `<${node.name}>${content}</${node.name}>`;
    };
    let common = start.node;
    while (!contains(common, end.node)) common = common.parent;
    return write(common, true);
  }

  deleteContents(range) {
    const { start, end } = range;
    const touched = flatten(rootOf(start.node)).filter((node) => node.parent && this.#touches(range, node));
    const whole = touched.filter((node) => !contains(node, start.node) && !contains(node, end.node));
    const side = touched.find((node) => contains(node, start.node) && !contains(node, end.node));
    const landing = side ? { node: side.parent, offset: indexOf(side) + 1 } : { ...start };
    for (const node of new Set([start.node, end.node].filter(isText))) {
      const [from, to] = this.#span(range, node);
      this.replaceData(node, from, to - from, "");
    }
    for (const node of whole.filter((node) => !whole.includes(node.parent))) this.remove(node);
    Object.assign(range, { start: landing, end: { ...landing } });
  }

  move(iterator, forward) {
    const all = flatten(iterator.root);
    const gap = all.indexOf(iterator.reference) + (iterator.before ? 0 : 1);
    const found = forward ? all.slice(gap).find(iterator.shows) : all.slice(0, gap).findLast(iterator.shows);
    if (found) Object.assign(iterator, { reference: found, before: !forward });
    return found;
  }

  get #points() {
    return this.ranges.flatMap(({ start, end }) => [start, end]);
  }

  #span({ start, end }, node) {
    return [node === start.node ? start.offset : 0, node === end.node ? end.offset : node.data.length];
  }

  #touches({ start, end }, node) {
    const at = (shift) => sortKey({ node: node.parent, offset: indexOf(node) + shift });
    return at(0) < sortKey(end) && at(1) > sortKey(start);
  }
}
