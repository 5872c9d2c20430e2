/** Teaches the parser and the writer an encoding of your own. Run: `deno run examples/custom_encoding.ts` */
import { extract, scan, serializeEvents, singleByteTranscoder, transcoders } from "@xylem/xml";

// Say a label printer speaks Latin-1, but has its own signs at three places.
const table = Array.from({ length: 256 }, (_, byte) => byte);
table[0x80] = "€".charCodeAt(0);
table[0x81] = "✓".charCodeAt(0);
table[0x82] = "♻".charCodeAt(0);

// A clone leaves the registry that the rest of the program shares as it is.
const registry = transcoders.clone();
registry.register(["x-label-printer"], singleByteTranscoder(table));

const options = { encoding: "x-label-printer", transcoders: registry };
const bytes = await new Response(serializeEvents(scan("<label>Café 3 € ✓</label>"), options)).bytes();
console.log(`€ is written as 0x${bytes.at(-11)!.toString(16)}`);

// The XML declaration names the encoding, so reading needs only the registry.
for await (const { text } of extract(bytes, "label", { text: "." }, { transcoders: registry })) console.log(text);
