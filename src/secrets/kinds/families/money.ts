import { digitsOf, isNumber, shape, starting, type Family } from '../family.ts';

const IBAN_COUNTRIES =
  'AD|AE|AL|AT|AZ|BA|BE|BG|BH|BR|BY|CH|CR|CY|CZ|DE|DK|DO|EE|EG|ES|FI|FO|FR|GB|GE|GI|GL|GR|GT|HR|HU|IE|IL|IQ|IS|IT|JO|' +
  'KW|KZ|LB|LI|LT|LU|LV|MC|MD|ME|MK|MR|MT|MU|NL|NO|PK|PL|PS|PT|QA|RO|RS|SA|SE|SI|SK|SM|TN|TR|UA|VA|XK';

function passesLuhn(digits: string): boolean {
  const doubled = [...digits].reverse().map((digit, index) => Number(digit) * (1 + (index % 2)));
  return doubled.reduce((sum, value) => sum + (value % 10) + Math.floor(value / 10), 0) % 10 === 0;
}

/** One misread digit spoils the checksum, so a card's grouping or exact length is enough too. */
function isCard(text: string): boolean {
  const digits = digitsOf(text);
  if (!isNumber(text, 13, 19)) return false;
  const grouped = text.split(/[ -]/).length >= 3 && digits.length >= 14;
  return (
    passesLuhn(digits) || (/^[3-6]/.test(digits) && (grouped || digits.length === 15 || digits.length === 16))
  );
}

export const MONEY: Family = {
  shapes: [
    {
      kind: 'iban',
      reason: 'has the form of an IBAN',
      pattern: shape(String.raw`(?:${IBAN_COUNTRIES})#{2}(?: ?(?:[A-Z\d]|[ol](?![a-z]))){11,30}`),
      accepts: (value, { before }) => value.replace(/\D/g, '').length >= 10 && !/[\dA-Z]$/.test(before),
    },
    {
      kind: 'card',
      reason: 'has the form of a card number',
      pattern: shape(
        String.raw`(?<![\d.+-]|\d[a-f]{1,6})[2-6]#{2,3}(?:[ -]?#{3,6}){2,4}(?<![ol])(?!\d|[a-f]{1,6}\d)`,
      ),
      accepts: isCard,
    },
  ],
  fields: [
    {
      kind: 'card',
      labels: `CVC, CVV, CSC, CID, security code, card code, Prüfnummer, Prüfziffer, Sicherheitscode, cryptogramme,
        code de sécurité, código de seguridad, código de segurança, codice di sicurezza, beveiligingscode`,
      valueIn: starting(String.raw`#{3,4}(?![\w.,/-]\d|\w)`, (value) => /\d/.test(value)),
    },
    {
      kind: 'card',
      labels: `expiry, expires, expiration, expiry date, expiration date, exp, exp date, valid thru, MM/YY, gültig bis,
        Ablaufdatum, expire fin, date d’expiration, caducidad, vencimiento, validade, scadenza, vervaldatum, geldig tot`,
      valueIn: starting(String.raw`[01O]# ?/ ?(?:20)?[2-4]#(?![\d/])`),
    },
    {
      kind: 'account',
      labels: `account number, account no, acct, acct no, bank account, routing, routing number, ABA, sort code, BSB,
        transit number, card number, IBAN, Kontonummer, Konto-Nr, Bankleitzahl, BLZ, Kartennummer, numéro de compte, RIB,
        numéro de carte, número de cuenta, CLABE, número de tarjeta, número da conta, agência, número do cartão,
        numero di conto, conto corrente, numero della carta, rekeningnummer, kaartnummer`,
      valueIn: starting(String.raw`#(?:[ .-]?#){3,24}(?<![ol])`, (value) => isNumber(value, 5, 25)),
    },
  ],
  examples: [
    'pay with «4111 1111 1111 1111» or «DE89 3704 0044 0532 0130 00»',
    'Expiry  CVC\n«04/29»   «123»',
    'Routing number: «021000021»\nKontonummer  «532013000»',
  ],
  counterExamples: ['Expires 04/11/2031', 'Account number of seats: 12', 'Total 4,111.00 EUR'],
};
