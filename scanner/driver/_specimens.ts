/**
 * V8 forgets the shape of a class once no instance is alive, and with it all optimized code that relied on the shape.
 * After a full collection between two parses, the next one would run at half the speed. So one small instance of each
 * class on the hot path stays alive, which holds nothing of any document.
 */
import type { Features } from "../_features.ts";
import { Scanner } from "../_scanner.ts";
import { type Settings, settingsOf } from "../_settings.ts";
import { StartElement } from "../grammar/_element_event.ts";
import { Feed } from "../input/_feed.ts";

const specimens: unknown[][] = [];
let work = 0;

/**
 * To be called after each step of a scan, with the `offset` that it has reached. A little work leaves no optimized code to
 * keep. The offset counts too, because a sink takes a whole document in one step.
 */
export function keepSpecimens({ validating: validate }: Settings, features: Features, offset: number): void {
  if ((work += 1 + offset / 32768) < 32) return;
  specimens[+validate] ??= [
    new Scanner(settingsOf({ validate }, {}, features), features, new Feed(null, features.newDecoder({}), false)),
    new StartElement({ name: "a", prefix: null, localName: "a" }, null, [], false, 0),
  ];
}
