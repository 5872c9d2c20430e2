/** The import graph of the source. */
import { posix } from "node:path";

export const withoutComments = (text) => text.replace(/^\s*\/\*[^]*?\*\/|^\s*\/\/.*/gm, "");

const STATEMENT = /^(?:import|export)\s+(?:([\w\s*,$]*(?:\{[^}]*\})?)\s*from\s+)?"([^"]+)"|\bimport\("([^"]+)"\)/gm;

/**
 * What the file `path` with the content `text` imports. `target` is a path from the project's root, or a specifier that is
 * not relative. `loaded` says whether the target has to run first, which types and `import()` do not ask for.
 */
export function importsOf(path, text) {
  return Array.from(withoutComments(text).matchAll(STATEMENT), ([, clause = "", named, dynamic]) => {
    const specifier = named ?? dynamic;
    const onlyTypes = /^type\s/.test(clause) || /^\{(\s*type\s[^,}]+,?)+\s*\}$/.test(clause.trim());
    const target = specifier[0] === "." ? posix.join(posix.dirname(path), specifier) : specifier;
    return { target, loaded: !dynamic && !onlyTypes };
  });
}

/** Circles in a map from each file to those that it loads, each as `a -> b -> a`. If there is any, some are found. */
export function circlesIn(graph) {
  const circles = [];
  const finished = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return circles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (finished.has(file)) return;
    for (const next of graph.get(file) ?? []) visit(next, [...trail, file]);
    finished.add(file);
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}
