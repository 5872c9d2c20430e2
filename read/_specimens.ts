/**
 * V8 forgets the shape of a class once no instance is alive, and with it all optimized code that relied on the shape.
 * After a full collection between two parses, the next one would run at half the speed. So one small instance of each
 * class on the hot path stays alive, which holds nothing of any document.
 */
import { compileModel } from "../dtd/model/_content_model.ts";
import { Grammar } from "../dtd/model/_grammar.ts";
import { StartElement } from "../scanner/grammar/_element_event.ts";
import { Feed } from "../scanner/input/_feed.ts";
import { Scanner } from "../scanner/_scanner.ts";
import { settingsOf } from "../scanner/_settings.ts";

const specimens: unknown[][] = [];

/** To be called when a parse starts. */
export function keepSpecimens(validate: boolean): void {
  specimens[+validate] ??= [
    new Scanner(settingsOf({ validate }), new Feed(null, {})),
    new StartElement({ name: "a", prefix: null, localName: "a" }, null, [], false, 0),
    new Grammar(),
    new Grammar().type("a"),
    validate && compileModel("(a)"),
  ];
}
