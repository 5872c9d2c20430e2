import { assertEquals } from "@std/assert";
import { listedAsWrong, runSuite } from "./runner.js";

const folder = Deno.env.get("XSDTESTS_DIR");

Deno.test({
  name: "the W3C XML Schema tests have no wrong verdicts but the listed ones (needs XSDTESTS_DIR)",
  ignore: !folder,
  fn() {
    const { total, wrong } = runSuite(folder);
    const listed = listedAsWrong();
    assertEquals(total, 34_439);
    assertEquals(wrong.filter(({ name, found }) => !listed.has(name) || found.startsWith("crash")), []);
    assertEquals([...listed].filter((name) => !wrong.some((each) => each.name === name)), [], "listed, but now right");
  },
});
