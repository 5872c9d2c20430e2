/** The library's messages name its options. Here they are made to name the command's flags. */

/** Words of a message; what is said in their place; and the flag that helps, for the line below an error. */
type Hint = readonly [words: RegExp, replacement: string, flag?: string];

const CATALOG = "--catalog FILE, such as /etc/xml/catalog, can name a local copy";
const DTD = "--dtd FILE names a local copy of a DTD";

const HINTS: readonly Hint[] = [
  [/([;,] (?:or )?)lenient /, "$1--lenient ", "--lenient"],
  [/, so pass encoding\b/, ", so pass --encoding", "--encoding LABEL"],
  [/; limits\.(\w+)(?: or limits\.\w+)? raises that/, "", "--limit $1=N"],
  [/; the option fragment /, "; --fragment ", "--fragment"],
  [/; the option decompress reads gzip/, ""],
  [/; pass a resolve option that supplies it/, `, which is not downloaded; ${CATALOG}`, DTD],
  [
    /^There is no DTD to validate against;.*/,
    "There is no DTD or schema to validate against; add a DOCTYPE, or pass --dtd FILE or --schema FILE.xsd",
    DTD,
  ],
  [/, as the option dtd gives/, ", as --dtd gives"],
  [
    /; the option resolve or entities can supply it/,
    "; a --catalog FILE can supply it",
    "--external reads local files",
  ],
  [/: the option resolve (does not supply it|is not set)/, `: it is not downloaded; ${CATALOG}`],
  [/; declare it, or pass it in the option entities/, "; declare it, or pass --lenient if it is one of HTML's"],
  [/ with the option localNames:/, " with --local-names:"],
  [/ only the form "tree" keeps/, " only --tree keeps"],
  [/ the option form: "tree"/, " --tree"],
  [/; choose another attributePrefix or textKey/, "; --tree keeps them apart"],
  [/ is neither in the option prefixes nor/, " is neither in a --prefix nor"],
  [/; give it a URI, or write with the option namespaces: false/, "; declare it, or pass --prefix P=URI"],
  [/; only a text field of a shape can end in an attribute/, "; the command select prints attributes"],
  [/^The option (prefix|root|array)e?s must be/, "--$1 must be"],
];

/** A message in the command's words, and the flags that help. */
export function reword(message: string): { text: string; flags: string } {
  const flags = [];
  let text = message;
  for (const [words, replacement, flag] of HINTS) {
    const found = words.exec(text);
    if (!found) continue;
    if (flag) flags.push(found[0].replace(words, flag));
    text = text.replace(words, replacement);
  }
  return { text, flags: flags.join("; ") };
}
