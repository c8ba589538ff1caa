import { parsePhoneNumberFromString, type CountryCode } from 'libphonenumber-js/max';
import { digitsOf, isNumber, shape, starting, type Family } from '../family.ts';

/** A number with no country code and no label is tried for these. With all countries, nearly any digits would pass. */
const COUNTRIES =
  'US GB DE FR ES PT IT NL BE CH AT IE SE NO DK FI PL CZ RO GR TR UA BR MX AR CO CL IN JP KR CN ID PH VN AU NZ ZA NG KE EG IL AE'.split(
    ' ',
  ) as CountryCode[];

/** Whether some country has this number, and writes it in just these groups. */
function isNationalNumber(text: string): boolean {
  const groupsOf = (number: string): string => String(number.match(/\d+/g));
  return COUNTRIES.some((country) => {
    const number = parsePhoneNumberFromString(text, country);
    return number?.isValid() && groupsOf(number.formatNational()) === groupsOf(text);
  });
}

const DECIMALS = /^\d+\.\d+(?:, ?\d+\.\d+|(?: \d+\.\d+){2})$/;

/** Small numbers before a heading, or after a word that refers to one. 10.1.1.1 is more often an address. */
function isSectionNumber(value: string, before: string, after: string): boolean {
  const isSmall = /^(?!10\.)(?:[12]?[1-9]\.){3}[12]?[1-9]$/.test(value);
  const isReferred = /(?:section|chapter|clause|Abschnitt|Kapitel|§) ?$/i.test(before);
  return isSmall && (isReferred || (before === '' && /^ \p{Lu}/u.test(after)));
}

/** The reader can take one dot for a comma, but a comma in the middle parts two decimals. */
function isPublicOrPrivateIp(text: string): boolean {
  const [first = 0, ...rest] = text.split(/[.,]/).map((part) => Number(digitsOf(part)));
  const plausible = rest.every((part) => part <= 255) && text.split(',').length <= 2 && !DECIMALS.test(text);
  return plausible && first > 0 && first < 255 && first !== 127 && isNumber(text, 4, 12);
}

/** Whether a text ends as the common domains do. */
export function endsAsDomain(text: string): boolean {
  return /\.(?:c[o0]m|[o0]rg|net|edu|gov|info|dev|io|co|uk|de|fr|es|it|nl|pt|br|ca|au|eu|ch|in)$/i.test(text);
}

export const CONTACT: Family = {
  shapes: [
    {
      kind: 'email',
      reason: 'has the form of an address',
      pattern: shape(
        String.raw`[\p{L}\d][\p{L}\w.%+-]{0,63}(?: ?\. ?[\p{L}\w]+)?\(?@ ?[\p{L}\w-]+(?:(?: ?\.|[.,] ?(?=c[o0]m\b|[o0]rg\b|net\b))[\p{L}\w-]+)+|[\w.+-]{1,64}@[\w-]{3,}(?:com|org|net)\b`,
        'u',
      ),
      accepts: (value) =>
        !/^git@/.test(value) &&
        /\p{L}{2}[\w-]*$/u.test(value) &&
        !/@ ?([\d.]+(x\.\w+|-[\w.]+)$|\d+\.\d+\.\d)/.test(value),
    },

    {
      kind: 'email',
      reason: 'an address that is cut short',
      trait: 'cut-short',
      pattern: shape(
        String.raw`(?<![\w/@.-])(?:[\w.+-]{3,64}@[a-z.-]{0,30}?(?: ?\.{2,3}|…)|[a-z]{1,30}[._][a-z]\w{1,30}@[a-z]{0,20}[._]?(?= |$))`,
        'i',
      ),
      accepts: (value) => !/@(?:latest|next|beta|main|master)/.test(value),
    },
    {
      kind: 'ip',
      reason: 'has the form of an IP address',
      pattern: shape(String.raw`(?<![\d.]|\bv)#{1,3}(?: ?[.,](?: ?#){1,3}){2} ?[.,] ?#{1,3}(?!\d|\.\d)`),
      accepts: (value, { before, after }) =>
        isPublicOrPrivateIp(value) &&
        !/version\W{0,4}$|[a-z]\/$/i.test(before) &&
        !isSectionNumber(value, before, after),
    },
    {
      kind: 'ip',
      reason: 'has the form of an IP address',
      pattern: shape(String.raw`(?<![\w:])[\da-f]{4}(?::[\da-fo]{0,4}){2,7}(?![\w:])`, 'i'),
      accepts: (value) => value.includes('::') || value.split(':').length >= 6,
    },
    {
      kind: 'phone',
      reason: 'has the form of a phone number',
      pattern: shape(String.raw`(?<!\d)\+ ?\d(?:[ ().-]{0,2}#){7,14}(?<![ol])`),
      accepts: (value) => isNumber(value, 8, 15),
    },
    {
      kind: 'phone',
      reason: 'has the form of a phone number',
      pattern: shape(String.raw`(?:\(#{3}\) ?#{3}[ .-]?|(?<![\d.,-])[2-9]##[ .-]#{3}[ .-])#{4}(?!\d)`),
      accepts: (value) => isNumber(value, 10, 10),
    },
    {
      kind: 'phone',
      reason: 'has the form of a phone number',
      pattern: shape(
        String.raw`(?<![\w.:,-])\(?0(?:[1-9]\d{1,3}\)?[ /-]\d{3,4}[ -]?\d{3,4}|[1-9](?:[ .]\d\d){4})(?![\d:])`,
      ),
    },

    {
      kind: 'phone',
      reason: 'is written as a country’s phone numbers are',
      pattern: shape(
        String.raw`(?<![\w.,:/$€£-]|\d )\(?\d{1,5}\)?(?:[ -]\d{2,8}){1,4}(?![\w:/%-]|[.,]\d| \d)`,
      ),
      accepts: (value) =>
        isNumber(value, 9, 12) &&
        !/^\d{1,3}(?: \d{3})+$|^\d{4}-\d\d-\d\d/.test(value) &&
        isNationalNumber(value),
    },
  ],
  fields: [
    {
      kind: 'phone',
      labels: `phone, phone number, telephone, tel, mobile, mobile number, cell, fax, WhatsApp, call, Telefon, Telefonnummer,
        Handy, Mobil, Rufnummer, portable, numéro de téléphone, teléfono, móvil, celular, telefone, telemóvel, cellulare,
        telefoon, telefoonnummer, mobiel`,
      valueIn: starting(
        String.raw`\+?\(?#(?:[ ()./-]{0,2}#){6,14}(?<![ol])`,
        (value) => isNumber(value, 7, 15) && !/^\d{4}-\d\d-\d\d/.test(value),
      ),
    },
  ],
  examples: [
    'write to «billing@example.com» from «203.0.113.45»',
    'Member  «billing.desk46@exa...»  Active',
    'ring «+44 20 7946 0123» or «(937) 555-0123»',
    'ring «612 34 56 78» or «(11) 96123-4567»',
    'Phone  «9375550123»',
  ],
  counterExamples: [
    'Listening on 0.0.0.0:8080 and 127.0.0.1, Chrome 131.0.6778.85, version 10.2.1.4',
    'npm install lodash.get@latest @scope/name@7.3.0\ngit clone git@example.com:team/app',
    '2031-04-11 12:30:45  612 345 678 rows',
    '7.1.2.3 Legacy hash functions\nas section 4.2.1.1 says\n1.15 1.17 1.18',
    'points="69.2,51.5"',
  ],
};
