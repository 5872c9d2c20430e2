/** The built-in single-byte encodings, each as the code point of a byte. */

/** windows-1252 from 0x80 to 0x9F. Its five unused bytes are C1 controls, as in the WHATWG Encoding Standard. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** IBM037 is a permutation of ISO-8859-1; this is it in base64. */
const IBM037 =
  "AAECA5wJhn+XjY4LDA0ODxAREhOdhQiHGBmSjxwdHh+AgYKDhAoXG4iJiouMBQYHkJEWk5SVlgSYmZqbFBWeGiCg4uTg4ePl5/GiLjwoK3wm6err6O3" +
  "u7+zfISQqKTusLS/CxMDBw8XH0aYsJV8+P/jJysvIzc7PzGA6I0AnPSLYYWJjZGVmZ2hpq7vw/f6xsGprbG1ub3Bxcqq65rjGpLV+c3R1dnd4eXqhv9" +
  "Dd3q5eo6W3qae2vL2+W12vqLTXe0FCQ0RFRkdISa309vLz9X1KS0xNTk9QUVK5+/z5+v9c91NUVVZXWFlastTW0tPVMDEyMzQ1Njc4ObPb3Nnanw==";

/** The DOS code pages, from 0x80 up. */
export const IBM437 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";
export const IBM850 = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
  "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0";
export const IBM852 = "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐" +
  "└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0";

export function tableOf<T>(entryOf: (byte: number) => T): T[] {
  return Array.from({ length: 256 }, (_, byte) => entryOf(byte));
}

export const ascii = (byte: number): number => byte < 0x80 ? byte : -1;

export const latin1 = (byte: number): number => byte;

/** The encoding that has `characters` from 0x80 up, and is ISO-8859-1 elsewhere. */
export const fromByte80 = (characters: string) => (byte: number): number => characters.charCodeAt(byte - 0x80) || byte;

export const windows1252: (byte: number) => number = /* @__PURE__ */ fromByte80(WINDOWS_1252);

export const ibm037 = (byte: number): number => atob(IBM037).charCodeAt(byte);

/** IBM037 with the euro sign in place of the currency sign. */
export const ibm1140 = (byte: number): number => byte === 0x9f ? 0x20ac : ibm037(byte);
