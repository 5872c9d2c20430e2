import { CDATA_SECTION } from "../tree/_constants.ts";
import { Text } from "./text.ts";

/** Text that is written as `<![CDATA[data]]>`. */
export class CDATASection extends Text {
  /** `CDATA_SECTION_NODE` */
  override get nodeType(): number {
    return CDATA_SECTION;
  }

  /** `#cdata-section` */
  override get nodeName(): string {
    return "#cdata-section";
  }
}
