import type { Range } from '../../../geometry/ranges.ts';
import { shape, type Family } from '../family.ts';

const WORD = String.raw`\p{Lu}[\p{L}'’.-]{0,24}`;
const NAME = String.raw`(?:(?:de|du|des|la|le|del|da|do|dos|das|di|dei|della|van|der|am|an) |[dl]['’]){0,2}${WORD}`;
const NUMBER = String.raw`\d{1,5}(?: ?[a-zA-Z](?!\p{L}))?(?:[/-]\d{1,4})?`;

const STREETS = [
  String.raw`\d{1,6}[A-Za-z]? ?(?:(?:${WORD}|\d{1,3}(?:st|nd|rd|th)) ?){1,3}(?:Street|St|Avenue|Ave|Road|Rd|Boulevard|Blvd|Lane|Ln|Drive|Dr|Court|Ct|Way|Place|Pl|Terrace|Parkway|Pkwy|Square|Circle|Close|Crescent|Highway|Hwy|Loop|Plaza|Gardens|Trail)(?!\p{Ll})\.?(?: [NS][EW]?\b)?`,
  String.raw`(?:${WORD}[ -])?\p{Lu}[\p{L}-]{0,30}?(?:[sS]tra(?:ss|ß|B)e|[sS]tr\.|weg|[pP]latz|[aA]llee|[gG]asse|damm|ufer|straat|laan|gracht|plein|kade|gatan|vägen|gade|vej|veien) ?${NUMBER}`,
  String.raw`(?:${WORD} ){1,2}(?:Stra(?:ss|ß|B)e|Str\.|Weg|Platz|Allee) ?${NUMBER}`,
  String.raw`\d{1,4}(?: ?bis| ?ter)?,? (?:[rR]ue|[aA]venue|[bB]oulevard|[pP]lace|[cC]hemin|[iI]mpasse|[aA]ll[ée]e|[qQ]uai)(?: ${NAME}){1,4}`,
  String.raw`(?:Calle|Carrer|Avenida|Avda\.|Av\.|Paseo|Plaza|Rua|Travessa|Pra[cç]a|Alameda|Via|Viale|Piazza|Corso)(?: ${NAME}){1,4},? ?(?:n[.º°o]{1,2} ?)?${NUMBER}`,
  String.raw`(?:P\.? ?O\.? ?Box|Postfach|Postbus) ?\d{1,6}`,
].join('|');

/** American, British, Canadian, Dutch, Portuguese and Brazilian, and the plain digits of most others. */
const POSTCODE = String.raw`(?:[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}|[A-Z]\d[A-Z] ?\d[A-Z]\d|\d{4} ?[A-Z]{2}(?!\p{L})|\d{3}-\d{4}|\d{4,6}(?:-\d{3,4})?)`;
const UNIT = String.raw`(?:(?:Apt|Apartment|Suite|Ste|Unit|Flat|Floor|Room)\.? ?\w{1,5}|\d{1,3}(?:st|nd|rd|th) [fF]loor)`;
/** What follows a street after a comma or on the next line: a flat, a postcode, a town, a state or a country. */
const PART = String.raw`(?:${UNIT}|(?:${POSTCODE}|${WORD})(?:[ -](?:${POSTCODE}|${NAME})){0,3})`;
const REST = String.raw`(?: ${UNIT})?(?: ?[,.] ?${UNIT}| ?, ?${PART}| ?${POSTCODE}(?: ${WORD})?){0,6}`;

const FURTHER_LINE = new RegExp(String.raw`^${PART}${REST},?$`, 'u');
const WITH_POSTCODE = new RegExp(String.raw`(?<![\w/.:-])${POSTCODE}(?![\w/:])`, 'u');

/** Whether a line can be a further line of an address, and whether it has the postcode, which comes last but for the country. */
export function addressLineOf(text: string): 'postcode' | 'other' | undefined {
  if (!FURTHER_LINE.test(text)) return undefined;
  return WITH_POSTCODE.test(text) && /\p{L}/u.test(text) ? 'postcode' : 'other';
}

/** Under a label, any words with a number among them will do. */
function addressIn(text: string): Range | undefined {
  const isAddress =
    /^[\p{L}\d][^@:=_<>{}()]{6,120}$/u.test(text) &&
    /\p{Lu}\p{L}{2}/u.test(text) &&
    /(?:^|[ ,])\d{1,6}\w?(?:[ ,]|$)/.test(text);
  return isAddress ? { start: 0, end: text.length } : undefined;
}

export const ADDRESSES: Family = {
  shapes: [
    {
      kind: 'address',
      reason: 'has the form of a street address',
      pattern: shape(String.raw`(?<![\p{L}\d.:/-])(?:${STREETS})${REST}`, 'u'),
      accepts: (value) => !/^\d+ (?:Google|Hard|Shared|Flash|USB) Drive$|^Via [A-Z]{2}/.test(value),
    },
    {
      kind: 'address',
      reason: 'a town with its postcode',
      pattern: shape(
        String.raw`(?<![\p{L}\d])(?:\d{1,6}(?: ${WORD}){1,3}, ?)?(?:${WORD} )?${WORD}, ?[A-Z]{2} ?\d{5}(?:-\d{4})?(?!\d)${REST}`,
        'u',
      ),
    },
  ],
  fields: [
    {
      kind: 'address',
      labels: `address, address line, street, ship to, bill to, deliver to, Adresse, Anschrift, Straße, Straße und Hausnummer, rue,
        dirección, domicilio, calle, endereço, morada, indirizzo, adres, straat`,
      valueIn: (text, relation) =>
        relation === 'next'
          ? undefined
          : addressIn(text.replace(/^"|",?$/g, ' ').trim()) && { start: 0, end: text.length },
    },
    {
      kind: 'address',
      labels: 'ZIP, ZIP code, postcode, postal code, PLZ, Postleitzahl, code postal, código postal, CEP, CAP',
      valueIn: (text, relation) => {
        const found = relation === 'next' ? null : WITH_POSTCODE.exec(text);
        return found?.index === 0 ? { start: 0, end: found[0].length } : undefined;
      },
    },
  ],
  examples: [
    'moved to «417 Larkspur Avenue, Apt 4, Dayton, OH 45402» last week',
    'at «Lindenstrasse 12, 80469 Munich, Germany» today',
    '«12 rue de la Paix, 75002 Paris»',
    '«Calle Mayor 14, 28013 Madrid»',
    '«22 Larkspur Road»\n«Leeds»\n«LS1 4AB»\nEdit this',
    'Indirizzo  «Borgo Pinti 27, Firenze»',
  ],
  counterExamples: [
    'Address  0x7ffe12 in main',
    'IP address  Not set',
    '3 items in Google Drive',
    'Via HTTP 2',
  ],
};
