/** A whole document. */
export type Root = { order: Order };

export type Order = {
  /** The shop's own number. It may start with zeros. */
  "@id": string;
  placed: string;
  address?: string;
  pickUpAt?: string;
  line: Line[];
} & ({ address: string; pickUpAt?: never } | { address?: never; pickUpAt: string });

export interface Line {
  "@gift"?: boolean;
  item: string;
  quantity: number;
  price: Price;
}

export interface Price {
  "@currency": Currency;
  "#text": string;
}

export type Currency = "EUR" | "GBP";
