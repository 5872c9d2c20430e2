import type { StartElementEvent, XmlAttribute, XmlName } from "../core/events.ts";

/** An attribute while its tag is still being worked on. */
export type Attribute = { -readonly [Key in keyof XmlAttribute]: XmlAttribute[Key] } & { literal?: string };

/** The one event with methods. Its fields are only declared, so that the constructor writes each just once. */
export class StartElement implements StartElementEvent {
  declare readonly type: "startElement";
  declare readonly name: string;
  declare readonly prefix: string | null;
  declare readonly localName: string;
  declare readonly uri: string | null;
  declare attributes: readonly XmlAttribute[];
  declare readonly selfClosing: boolean;
  declare readonly depth: number;

  constructor(
    name: Omit<XmlName, "uri">,
    uri: string | null,
    attributes: readonly XmlAttribute[],
    selfClosing: boolean,
    depth: number,
  ) {
    this.type = "startElement";
    this.name = name.name;
    this.prefix = name.prefix;
    this.localName = name.localName;
    this.uri = uri;
    this.attributes = attributes;
    this.selfClosing = selfClosing;
    this.depth = depth;
  }

  getAttribute(name: string): string | null {
    return this.attributes.find((attribute) => attribute.name === name)?.value ?? null;
  }

  getAttributeNS(uri: string | null, localName: string): string | null {
    return this.attributes.find((each) => each.localName === localName && each.uri === (uri || null))?.value ?? null;
  }
}
