import type { Range } from '../../../geometry/ranges.ts';
import { isNumber, shape, starting, type Family, type Field } from '../family.ts';
import type { Match } from '../kind.ts';
import type { Lexicon } from '../lexicon.ts';
import { isScrambled } from '../scrambled.ts';

/** The shortest wallet phrase has twelve words, of which one may be misread. Prose never has so many of its words in a row. */
const WALLET_WORDS = 11;

function isSetUpKey(text: string): boolean {
  const key = text.replace(/[ -]/g, '');
  return key.length >= 16 && isScrambled(key.toUpperCase(), 8);
}

function walletPhrasesIn(text: string, lexicon: Lexicon): Match[] {
  const runs: Range[][] = [[]];
  for (const { index, 0: word } of text.matchAll(/\p{L}+/gu)) {
    if (lexicon.has('wallet', word)) runs.at(-1)?.push({ start: index, end: index + word.length });
    else runs.push([]);
  }
  return runs
    .filter(({ length }) => length >= WALLET_WORDS)
    .map((run) => ({
      kind: 'code',
      reason: 'the words of a wallet phrase',
      start: run[0]?.start ?? 0,
      end: run.at(-1)?.end ?? 0,
    }));
}

const walletWordsIn: Field['valueIn'] = (text, relation, lexicon) => {
  const words = text.match(/\p{L}+/gu) ?? [];
  const known = words.filter((word) => lexicon.has('wallet', word));
  const isPhrase = relation !== 'next' && !/\p{Lu}\p{Ll}/u.test(text) && known.length > 0.7 * words.length;
  return isPhrase ? { start: 0, end: text.length } : undefined;
};

export const CODES: Family = {
  fields: [
    {
      kind: 'code',
      labels: `PIN, PIN code, PUK, OTP, TAN, passcode, one-time code, one-time password, verification code, security code,
        confirmation code, login code, sign-in code, access code, authentication code, 2FA code, your code, door code,
        Bestätigungscode, Einmalcode, Sicherheitscode, Geheimzahl, code de vérification, code de confirmation, votre code,
        código de verificación, tu código, código de verificação, seu código, codice di verifica, verificatiecode, pincode`,
      valueIn: starting(
        String.raw`(?:[A-Z]-)?#(?:[ -]?#){3,7}(?!\w|[.:/-]\d)|[A-Z\d]{3,5}-?[A-Z\d]{3,5}(?!\w)`,
        (value) => isNumber(value, 4, 8) || /\d.*[A-Z]|[A-Z].*\d/.test(value),
      ),
    },
    {
      kind: 'code',
      labels: `recovery code, recovery codes, backup code, backup codes, recovery key, scratch codes, Wiederherstellungscodes,
        codes de récupération, codes de secours, códigos de recuperación, códigos de respaldo, códigos de recuperação,
        codici di recupero, codici di backup, herstelcodes, back-upcodes`,
      valueIn: starting(
        String.raw`(?:\d{1,2}[.)] ?)?[A-Za-z\d]{4,16}(?:(?: ?- ?| |(?: \d{1,2}[.)] ?))[A-Za-z\d]{4,16}){0,11}$`,
        (value) => value.length >= 8 && /\d/.test(value) && !/(?:^| )[A-Z]?[g-z][a-z]{3,} /.test(value),
      ),
      isGrid: true,
    },
    {
      kind: 'code',
      labels: `setup key, setup code, secret key, manual key, product key, licence key, license key, activation key, Einrichtungsschlüssel,
        clé de configuration, clave de configuración, chave de configuração, chiave di configurazione, installatiesleutel`,
      valueIn: starting(String.raw`[A-Za-z\d]{2,40}(?:[ -][A-Za-z\d]{1,16}){1,19}`, isSetUpKey),
    },
    {
      kind: 'code',
      labels: `recovery phrase, seed phrase, secret phrase, mnemonic, seed words, Wiederherstellungsphrase, phrase de récupération,
        frase de recuperación, frase semilla, frase de recuperação, frase di recupero, herstelzin`,
      valueIn: walletWordsIn,
      isGrid: true,
    },
  ],
  shapes: [
    {
      kind: 'code',
      reason: 'before the words “is your code”',
      pattern: shape(
        String.raw`(?<value>(?:[A-Z]-)?\d{3,4}[ -]?\d{1,4}) (?:is your|ist (?:dein|Ihr)|est votre|es tu|[ée] o seu|[èe] il tuo|is je) .{0,30}?c[oó]d`,
      ),
    },
    {
      kind: 'code',
      reason: 'has the form of a set-up key',
      pattern: shape(String.raw`\b[A-Z2-7]{4}(?: [A-Z2-7]{4}){3,15}\b|\b[a-z2-7]{4}(?: [a-z2-7]{4}){7,15}\b`),
      accepts: (value) => /[a-z].*[a-z]/i.test(value) && isSetUpKey(value),
    },
  ],
  find: walletPhrasesIn,
  examples: [
    'Your verification code is «481 920»',
    '«G-481920» is your sign-in code',
    'PIN  «4071»',
    'Or enter this setup key: «JBSW Y3DP EHPK 3PXP QZ7K»',
    'Recovery codes\n«3f2b8-c1e9a»  «4d4e7-bb6c5»\n«0d1f2-a3b4c»  «5d9f8-6d081»\nDownload',
    '«legal winner thank year wave sausage worth useful legal winner thank yellow»',
    'Secret recovery phrase\n«1. legal»  «2. winner»\n«3. thank»  «4. year»',
  ],
  counterExamples: [
    'Pin to top',
    'Exit code 1024\nYour code is ready',
    'THIS WILL TAKE SOME TIME',
    'Recovery codes\nKeep these somewhere safe',
  ],
};
