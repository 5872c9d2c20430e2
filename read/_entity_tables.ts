/** The character entities of HTML 4, which XHTML 1.x and RSS 0.91 declare too, but for those that XML predefines. */
import type { Session } from "../scanner/_session.ts";

/** Each name has the next code point, and a number skips so many. A capital letter stands for its small one too. */
const NAMES = "160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn " +
  "sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute " +
  "Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde " +
  "Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig 23 divide " +
  "90 OElig 13 Scaron 23 Yuml 25 fnof 307 circ 21 tilde 180 Alpha Beta Gamma Delta Epsilon Zeta Eta " +
  "Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 1 Sigma Tau Upsilon Phi Chi Psi Omega 24 sigmaf 14 " +
  "thetasym upsih 3 piv 7211 ensp emsp 5 thinsp 2 zwnj zwj lrm rlm 3 ndash mdash 3 lsquo rsquo sbquo 1 " +
  "ldquo rdquo bdquo 1 dagger Dagger bull 3 hellip 9 permil 1 prime Prime 5 lsaquo rsaquo 3 oline 5 " +
  "frasl 103 euro 100 image 6 weierp 3 real 5 trade 18 alefsym 90 larr uarr rarr darr harr 32 crarr 26 " +
  "lArr uArr rArr dArr hArr 43 forall 1 part exist 1 empty 1 nabla isin notin 1 ni 3 prod 1 sum minus 4 " +
  "lowast 2 radic 2 prop infin 1 ang 6 and or cap cup int 8 there4 7 sim 8 cong 2 asymp 23 ne equiv 2 " +
  "le ge 28 sub sup nsub 1 sube supe 13 oplus 1 otimes 13 perp 31 sdot 66 lceil rceil lfloor rfloor 29 " +
  "lang rang 671 loz 149 spades 2 clubs 1 hearts diams";

let entities: Map<string, string> | undefined;

/** The text of an HTML 4 entity. */
function htmlEntity(name: string): string | undefined {
  if (!entities) {
    entities = new Map();
    let code = 0;
    for (const word of NAMES.split(" ")) {
      const char = String.fromCharCode(code);
      code += +word || 1;
      if (+word) continue;
      entities.set(word, char);
      if (char !== char.toLowerCase()) entities.set(word.toLowerCase(), char.toLowerCase());
    }
  }
  return entities.get(name);
}

const XHTML = /^-\/\/(W3C|WAPFORUM|OMA)\/\/DTD XHTML[ +-].*\b1\.\d/;
/** Netscape's DTDs for RSS declare the Latin-1 entities alone. */
const RSS = /^-\/\/Netscape Communications\/\/DTD RSS 0\.91?\/\/EN$/;

/** As in `Features`. */
export function tableEntity({ publicId }: Session, name: string, declared: boolean): string | undefined {
  const text = htmlEntity(name);
  if (!text || !declared || XHTML.test(publicId ?? "")) return text;
  return text < "\u0100" && RSS.test(publicId ?? "") ? text : undefined;
}
