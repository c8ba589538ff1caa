import type { Range } from '../../../geometry/ranges.ts';
import type { Relation } from '../../layout/labels.ts';
import { shape, type Family, type Shape } from '../family.ts';
import type { Lexicon } from '../lexicon.ts';
import { isPlaceholder, partsOf } from '../placeholders.ts';
import { isScrambled } from '../scrambled.ts';
import { prefixIn } from './keys.ts';

/** Anything shorter is a count or an abbreviation. Letters alone need more. */
const SHORTEST = { any: 4, letters: 6 };

/** A call, an index, a member, a path, a web address, a type or an algorithm. */
const EXPRESSION =
  /^[(!&*@:]{0,2}[A-Za-z_$][\w.$?:>-]*[([<](?:[\w"'$.)\]{]|$)|^[A-Za-z_$]\w*(?:(?:\??\.|->|::)[A-Za-z_]+)+!?$|^[~.]{0,2}\/[a-z.]+\/|^https?:|^[(&]|^\w+\[?\]$|^(?:[iu](?:nt)?\d+|(?:SHA|sha|AES|aes)-?\d{3}|\d+(?:px|ms|s))$/;

function isWordy(value: string, lexicon: Lexicon): boolean {
  const parts = partsOf(value);
  const long = parts.filter((part) => part.length > 3);
  // Random letters fall into many short parts.
  return (long.length > 0 || parts.length <= 3) && long.every((part) => lexicon.has('words', part));
}

/** Letters alone can be a word of a sentence or the name of a variable. `after` is the rest of the line. */
function isPasswordOfLetters(value: string, after: string, relation: Relation, lexicon: Lexicon): boolean {
  if (relation === 'set') return true;
  if (value.length < SHORTEST.letters) return false;
  // A form's field holds no variable, so mixed case is enough there.
  const isRandom =
    relation === 'cell'
      ? /[a-z][A-Z].*[a-z][A-Z]/.test(value) || isScrambled(value, 5)
      : isScrambled(value, 5);
  if (/[a-z][A-Z]/.test(value) && isRandom && !isWordy(value, lexicon)) return true;
  if (relation === 'next' || after !== '' || !/^[A-Za-z][a-z]+$/.test(value)) return false;
  return relation === 'cell'
    ? /^[a-z]/.test(value) && !lexicon.has('words', value)
    : !lexicon.has('common', value);
}

function passwordIn(text: string, relation: Relation, lexicon: Lexicon): Range | undefined {
  const [, quote = '', quoted] = /^(["'`]{1,2})([^"'`\s][^"'`]{2,})/.exec(text) ?? [];
  if (quoted) {
    const isSentence =
      quoted.includes(' ') && (relation === 'next' || /^[A-Z][a-z]+ [a-z]|[:.]$|^[,+)]/.test(quoted));
    const isName = relation !== 'set' && /^[a-z]+$/i.test(quoted) && relation !== 'assigned';
    return isPlaceholder(quoted, lexicon) || isSentence || isName
      ? undefined
      : { start: quote.length, end: quote.length + quoted.length };
  }
  // In running text, a vendor's token is named by its shape.
  if ((relation === 'next' || relation === 'stated') && prefixIn(text) === 0) return undefined;
  // The reader can put a space before the digits or signs that end a password.
  const [token = ''] = /^[^\s"'`]+(?: [\d!?#$%*]{1,6}$)?/.exec(text) ?? [];
  const value = token.replace(/[&;][\w ]{1,20}=.*|[,;.:)}]{1,3}$/, '');
  if (value.length < SHORTEST.any || isPlaceholder(value, lexicon) || EXPRESSION.test(value))
    return undefined;
  const after = text.slice(value.length).replace(/^\.$/, '');
  const isLoose = relation !== 'set' && relation !== 'assigned';
  // As in TypeScript's `token is Comma;`.
  if (isLoose && /^;|^ \{/.test(after)) return undefined;
  const counts =
    /^[\p{L}_/-]+[?!]?$/u.test(value) && !(value.endsWith('!') && !isLoose)
      ? isPasswordOfLetters(value, after, relation, lexicon)
      : !isLoose ||
        (value.length >= SHORTEST.letters &&
          /\p{L}/u.test(value) &&
          !/^\W|^v?\d+[.:/-]\d|\.[a-z]{2,4}$/.test(value) &&
          (relation === 'cell' || /\d/.test(value)));
  return counts ? { start: 0, end: value.length } : undefined;
}

function passphraseIn(text: string, relation: Relation, lexicon: Lexicon): Range | undefined {
  const [phrase] = /^\p{Ll}[\p{L}\d-]{2,}(?: [\p{L}\d-]{3,}){1,23}$/u.exec(text) ?? [];
  const isPhrase = phrase && relation !== 'next' && !/\b(?:the|for|your|not|must|and)\b/.test(phrase);
  return isPhrase ? { start: 0, end: phrase.length } : passwordIn(text, relation, lexicon);
}

const isValue: NonNullable<Shape['accepts']> = (value, { lexicon }) => !isPlaceholder(value, lexicon);

export const PASSWORDS: Family = {
  fields: [
    {
      kind: 'password',
      labels: `password, passwd, pwd, passcode, secret, token, credential, credentials, API key, access key, secret key,
        private key, auth key, licence key, license key, app key, master key, signing key, encryption key, account key,
        client key, session ID, session key, signature, Wi-Fi key, network key, Passwort, Kennwort, Geheimnis, API-Schlüssel,
        mot de passe, clé API, clé secrète, jeton, contraseña, clave, secreto, senha, palavra-passe, segredo, chave de API,
        parola d’ordine, chiave API, segreto, wachtwoord, geheim, API-sleutel, lösenord, adgangskode, passord, hasło`,
      valueIn: passwordIn,
    },
    {
      kind: 'password',
      labels: 'pass, pw, psk, auth, salt, sig, mdp',
      valueIn: (text, relation, lexicon) =>
        relation === 'set' || (relation === 'assigned' && /^\S*\d/.test(text) && /^\S*[a-z]/i.test(text))
          ? passwordIn(text, relation, lexicon)
          : undefined,
    },
    {
      kind: 'password',
      labels:
        'passphrase, Passsatz, phrase secrète, phrase de passe, frase de contraseña, frase secreta, frase segreta, wachtwoordzin',
      valueIn: passphraseIn,
    },
  ],
  shapes: [
    {
      kind: 'password',
      reason: 'in a connection string',
      pattern: shape(String.raw`[a-z]: ?[/l1I]{1,2} ?(?<value>[^\s/:@]{0,60}: ?[^\s@]{1,200})@`),
      accepts: (value, around) => isValue(value.slice(value.indexOf(':') + 1), around),
    },
    {
      kind: 'password',
      reason: 'in a command’s flag',
      pattern: shape(
        String.raw`(?:mysq[l1]\w{0,6}|mariadb)\b.{0,120}? ?-p["']?(?<value>[^\s"'-][^\s"']{3,})`,
      ),
      accepts: (value, around) => !/\w-p$|--p$/.test(around.before) && isValue(value, around),
    },
    {
      kind: 'password',
      reason: 'in a command’s flag',
      pattern: shape(
        String.raw`(?:(?:sshpass|[l1]ogin|mongo(?:sh|dump)?)\b.{0,120}?-p|redis-c[l1]i\b.{0,120}?-a|sq[l1]cmd\b.{0,120}?-P|(?:cur[l1]|http)\b.{0,200}?(?:-u|--user|-a) ?["']?[\w.@-]{1,60}:) ?["']?(?<value>[^\s"'-][^\s"']{3,})`,
      ),
      accepts: (value, around) => !/[\w-]-[pa] ?$/.test(around.before) && isValue(value, around),
    },
    {
      kind: 'password',
      reason: 'in a cookie',
      pattern: shape(
        String.raw`(?:C[o0]{2}kie["']?: ?["']?|--c[o0]{2}kie ["']?)(?<value>[\w.-]{1,40}=[^"']{8,})`,
        'i',
      ),
      accepts: (value, around) =>
        /=[^;\s]{8}/.test(value) && isValue(value.slice(value.indexOf('=') + 1), around),
    },
  ],
  examples: [
    'Wi-Fi password  «giaQ-ByCE-YPHH»\nWachtwoord beheerder  «Orbit_64_Fig»',
    'DB_PASS=«Winter2031!»\nSMTP_PW=«bluefalcon»\nPGPASSWORD=«hunter22» psql',
    'SECRET_KEY_BASE=«9f86d081884c7d659a2feaa0c55ad015»',
    '"clientSecret": "«open sesame»",',
    'DB_PASSs=«Winter2031!»\nContrasenia: «Verano2031!»',
    'WIFI_PASSPHRASE=«maple river orbit candle»',
    'password: «dragonfly»',
    '$ mysql -u root -p«Tr0ut77x» shop',
    '$ curl -u admin:«hunter123» https://example.com',
    '$ deploy --api-key «a81bc4d2e9» --verbose',
    'https://example.com/feed?token=«a81bc4d2e9»&page=2',
    'Server=db;Password=«Marble12»;Timeout=30',
    'postgres://«admin:s3cretive»@localhost/app',
    'Cookie: «sid=a81bc4d2e9f0; theme=dark»',
    'Contrasena: «Verano2031!»\nMot de passe : «Soleil77»',
    'Your temporary password is «Falcon881».',
    'Password\n«hunter22»',
    'Wachtwoord  «Zomer2031!»  Tonen',
    'Service  Password   Expires\nRouter   «Sunset12!»  March\nPrinter  -          March\nStaging  «Marble77!»  March',
  ],
  counterExamples: [
    'password = form.get("password")\ntoken = request.headers["Authorization"]\nself.token = token',
    'interface Account { password: string; secret?: boolean }',
    'connect(password=password, token=accessToken)',
    'API_KEY=YOUR_API_KEY\nDB_PASSWORD=${DB_PASSWORD}\nGITHUB_TOKEN=<your token>\nSECRET=xxxxxxxxxxxx',
    'MAX_TOKENS=4096\nPASSWORD_MIN_LENGTH=1200\nTOKEN_FILE=token2.txt',
    'Password  ••••••••  Forgot password?\nPassword must have 12 characters',
    '"password": "Enter your password"',
    'function isComma(token): token is CommaToken$1;',
    'The token is invalid.\nPassword: required',
    '$ mysql -u root -p --port 3306\n$ docker login --password-stdin',
  ],
};
