import { shape, type Family, type Shape } from '../family.ts';
import type { Match } from '../kind.ts';
import type { Lexicon } from '../lexicon.ts';
import { isPlaceholder } from '../placeholders.ts';
import { isScrambled } from '../scrambled.ts';

/** OCR puts a bracket or a bar for a J or an l, and an “@” for a zero, in the middle of a token. */
const TOKEN = String.raw`[\w+/.~-]+(?:(?:[)\]|!$]|@(?![a-z\d-]+(?:[./:]|\b)))[\w+/.~-]+)*(?<!\.)(?:=+(?![\w"']))?`;
/** The commonest, as the reader misreads them. The lexicon has more. */
const PREFIXES = String.raw`A[KS][Il1]A|gh[pousr][_ ]|github[_ ]?pat ?|g[l1]pat-|[spr]k[_ ]?(?:[l1]ive|test) ?|sk-(?:pro|ant)|x[o0]x[abeprs]-|xapp-|A[Il1]za|ya29\.|npm_(?!config|package|lifecycle)|pypi-|hf_|SG\.|d[o0]p_v1|shp[a-z]{2}_|whsec_|ey[J\])]`;

const RANDOM = { kind: 'key', reason: 'a long random string', trait: 'random' } as const;

/** The fewest characters of a token, with a vendor's prefix and without. */
const SHORTEST = { prefixed: 16, bare: 18 };
/** A string is random by this many pairs of its characters. */
const TELLING_PAIRS = 12;

/** What says that a random string after it names or sums up something, and opens nothing. */
const HARMLESS_BEFORE =
  /(?:[s5]ha ?-?[\dlIO]{1,3}|md5|[i1l]ntegr[i1l]ty|hash|digest|checksum|c[o0]mm[i1l]t|etag|nonce|base64|(?:\b|_)(?:uu)?id|[a-z]Id)\b[^a-z]{0,5}(?:[\w+/-]+ ?)?$|h1: ?$/i;
/** The id of a service's object, or the name of a built file. */
const HARMLESS =
  /^(?:cus|req|evt|pi|ch|sub|prod|price|msg|usr|user|org|acct|txn|inv|run|job|file|chatcmpl)[_-]|\.(?:m?js|css|map|png|jpe?g|svg|woff2?|wasm|html|json)$/;

function hasPrefixedBody(value: string, lexicon: Lexicon): boolean {
  return (
    value.length >= SHORTEST.prefixed &&
    /[A-Z\d].*[A-Z\d]/.test(value.slice(4)) &&
    !isPlaceholder(value, lexicon)
  );
}

/** The reader breaks a digest up with spaces and signs, so all of the run that a piece lies in is looked at. */
function isInDigest(value: string, { before, after }: { before: string; after: string }): boolean {
  const run = (/[^"':=]*$/.exec(before)?.[0] ?? '') + value + (/^[^"':]*/.exec(after)?.[0] ?? '');
  return /^[s5]ha ?[\dlIO]{1,3}-/.test(run) || /^(?:[^ ] ?){80,100}= ?= ?$/.test(run);
}

/** Hashes, UUIDs and most ids are in one letter case. The reader takes 0 for O and 1 for I. */
const isRandom: Shape['accepts'] = (value, around) =>
  value.length >= SHORTEST.bare &&
  isScrambled(value, TELLING_PAIRS) &&
  (value.match(/[A-HJ-NP-Z]/g)?.length ?? 0) >= 3 &&
  /[g-kmnp-zG-HJ-NP-Z]/.test(value) &&
  !HARMLESS.test(value) &&
  !HARMLESS_BEFORE.test(around.before) &&
  !isInDigest(value, around);

function vendorTokensIn(text: string, lexicon: Lexicon): Match[] {
  return [...text.matchAll(/[\w.-]+/g)].flatMap(({ index, 0: value }): Match[] =>
    lexicon.tokenPrefixes.some((prefix) => value.startsWith(prefix)) &&
    hasPrefixedBody(value, lexicon) &&
    isScrambled(value, TELLING_PAIRS)
      ? [{ kind: 'key', reason: 'starts as a vendor’s token does', start: index, end: index + value.length }]
      : [],
  );
}

/** Where a vendor's prefix starts in a key, or -1. */
export function prefixIn(key: string): number {
  return key.search(new RegExp(PREFIXES));
}

export const KEYS: Family = {
  shapes: [
    {
      kind: 'key',
      reason: 'in an Authorization header',
      pattern: shape(String.raw`(?:Bearer|Auth[o0]rization: ?(?:Basic|Token)) ?(?<value>[^\s"',;]{6,})`, 'i'),
      accepts: (value, { lexicon }) =>
        !isPlaceholder(value, lexicon) && /\d|[a-z][A-Z]/.test(value) && !/^auth/i.test(value),
    },
    {
      kind: 'key',
      reason: 'starts as a vendor’s token does',
      pattern: shape(String.raw`(?:${PREFIXES})${TOKEN}`),
      accepts: (value, around) => hasPrefixedBody(value, around.lexicon) && !isInDigest(value, around),
    },
    {
      kind: 'key',
      reason: 'the fingerprint of an SSH key',
      pattern: shape(String.raw`SHA256: ?[\w+/]{30,44}(?![\w+/])`),
      accepts: (value) => /[g-kmnp-z]/.test(value),
    },
    { ...RANDOM, pattern: shape(TOKEN), accepts: isRandom },
    // One random part of an address or a path.
    {
      ...RANDOM,
      pattern: shape(String.raw`(?<=[a-z]{3}/|[=?&])[\w-]{18,}(?![\w+.-])`),
      accepts: isRandom,
    },
  ],
  find: vendorTokensIn,
  examples: [
    'use «ghp_x7Kq2Lm9Zt4Rw8Vb3Nc6Hd1Jf5» here',
    'use «dapi9f86d081884c7d659a2feaa0c55ad015» here',
    'Authorization: Bearer «a81bc4d2e9f0»',
    'it printed «x7Kq2Lm9Zt4Rw8Vb3Nc6Hd1Jf5»',
  ],
  counterExamples: [
    'commit 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b',
    'Digest: sha256:9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08',
    '"integrity": "sha512-x7Kq2Lm9Zt4Rw8Vb3Nc6/Hd1Jf5Pq0Xs2Yw7Tk4Gm8Bn3C+x7Kq2Lm9Zt4Rw8Vb3Nc6==",',
    'order 3f2b8c1e-9a4d-4e7b-b6c5-0d1f2a3b4c5d\nrequestId: x7Kq2Lm9Zt4Rw8Vb3Nc6\ncus_x7Kq2Lm9Zt4Rw8Vb3',
    'index-x7Kq2Lm9Zt4R.js',
    'Authorization: Bearer ${TOKEN}\nBearer authentication\nsk_live_xxxxxxxxxxxxxxxxxxxxxxxx',
  ],
};
