/** Generated documents and predicates, for the property tests. */
import fc from "fast-check";

const { array, constant, constantFrom, oneof, tuple } = fc;

export const RUNS = {
  seed: Number(Deno.env.get("FUZZ_SEED") ?? 11),
  numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? 500),
};
export const join = (parts) => parts.flat(Infinity).join("");

const attributes = fc.shuffledSubarray(["x", "y"]).chain((names) =>
  tuple(...names.map((name) => constantFrom("1", "2", "t", "").map((value) => ` ${name}="${value}"`)))
);
const text = constantFrom("t", " t  u ", "1", "2", " 2.0", "&#116;", "<!--c-->");
function element(levels) {
  const content = levels === 0 ? text : oneof(text, { weight: 2, arbitrary: element(levels - 1) });
  return tuple(constantFrom("a", "a", "b", "b", "c"), attributes, array(content, { maxLength: levels === 0 ? 1 : 4 }))
    .map(([name, attributes, children]) => `<${name} id${attributes.join("")}>${children.join("")}</${name}>`);
}

/** Each element has an `id` of its own. */
export const document = array(element(3), { minLength: 1, maxLength: 3 }).map((children) => {
  let id = 0;
  return `<a id xmlns:p="urn:p">${children.join("")}</a>`.replaceAll(" id", () => ` id="n${id++}"`);
});

const name = constantFrom("a", "b", "b", "c", "*");
const constants = constantFrom("'t'", "'1'", "''", '"t u"', "'tt'", "0", "1", "2", "1.5", "-1");
const operator = constantFrom("=", "=", "!=", "<", "<=", ">", ">=");

function step(levels) {
  if (levels === 0) return tuple(name, constantFrom("", "", "", "[1]", "[2]"));
  return tuple(name, array(predicate(levels - 1), { maxLength: 2 }));
}

function steps(levels) {
  const next = tuple(constantFrom("/", "/", "//"), step(levels));
  return tuple(step(levels), oneof({ weight: 2, arbitrary: constant("") }, next));
}

const LEAVES = ["@x", "@y", "@*", "text()", "text()[2]", "text()[contains(.,'u')]", "@*[.='1']"];

function relative(levels) {
  const end = oneof({ weight: 2, arbitrary: constant("") }, tuple(constantFrom("/", "//"), constantFrom(...LEAVES)));
  const branch = oneof(constantFrom(".", ".", ...LEAVES), {
    weight: 2,
    arbitrary: tuple(constantFrom("", "", ".//"), steps(levels), end),
  });
  return oneof({ weight: 6, arbitrary: branch }, tuple(branch, constant("|"), branch));
}

function predicate(levels) {
  const path = relative(levels);
  const around = (start, inner) => tuple(constant(start), inner, constant(")"));
  const value = oneof(
    { weight: 4, arbitrary: path },
    around("count(", path),
    around("normalize-space(", oneof(path, constant(""))),
    constantFrom("position()", "local-name()"),
  );
  const other = oneof({ weight: 2, arbitrary: constants }, value);
  const test = oneof(
    value,
    { weight: 2, arbitrary: tuple(value, operator, other) },
    tuple(constants, operator, value),
    tuple(constantFrom("contains(", "starts-with("), value, constant(","), other, constant(")")),
  );
  const negated = oneof({ weight: 2, arbitrary: test }, around("not(", test));
  const joined = tuple(negated, constantFrom(" and ", " or "), negated);
  const whole = oneof(
    { weight: 4, arbitrary: negated },
    joined,
    tuple(around("(", joined), oneof(operator, constantFrom(" and ", " or ")), value),
    constantFrom("1", "2"),
  );
  return tuple(constant("["), whole, constant("]"));
}

const tested = (levels) => tuple(name, array(predicate(levels), { minLength: 1, maxLength: 2 }));

/** A path of elements from an element, with at least one predicate. */
export const testedSteps = oneof(
  tested(0),
  tested(1),
  tuple(tested(0), constantFrom("/", "//"), step(1)),
  tuple(step(1), constantFrom("/", "//"), tested(0)),
).map(join);
