/** Finds secrets in what was said. The model mishears them most of all, so the words around one count for more than its form. */
import { groupedBy } from '../geometry/grouped.ts';
import { unite, type Range } from '../geometry/ranges.ts';
import { hintOf } from '../secrets/kinds/hint.ts';
import { mergeMatches, type Match, type SecretKind, type Verdict } from '../secrets/kinds/kind.ts';
import type { Lexicon } from '../secrets/kinds/lexicon.ts';
import { isWantedKind, ownWordsIn, type Wanted } from '../secrets/kinds/own-words.ts';
import { shapesIn } from '../secrets/kinds/shapes.ts';
import { fold, nearestStretches } from '../secrets/read/likeness.ts';
import { bare, endsSentence, isFiller, type Utterance, type Word } from './words.ts';
import { asHeard, asWritten, wordsUnder, type Written } from './written.ts';

export interface ShownValue {
  kind: SecretKind;
  value: string;
}

export interface SpokenSecret extends Verdict {
  hint: string;
  /** In seconds, with a margin. */
  times: Range[];
}

/** In seconds: what a bleep takes in beyond its words, and the pause after which no secret goes on. */
const [MARGIN, PAUSE] = [0.2, 2.5];
/** A secret that was announced has at most this many words. */
const LONGEST = 40;
/** A pause of this many seconds can end a sentence. */
const BREATH = 0.6;
/** A number that was announced has two digits within this many words. */
const NUMBER_WITHIN = 5;
/** A garbled address goes on for at most this many words. */
const GARBLED = 6;
/** A value from the screen has at least this many characters, of which this share can be misheard. */
const KNOWN = { shortest: 5, misheard: 0.25 };

const LABELS: [SecretKind, string][] = [
  ['password', 'pass ?words?|pass ?phrase|pass ?code|secret|credentials'],
  [
    'key',
    '(?:\\S*(?:api|ap1|ip)\\S* ?|(?:access|secret|private|licen[cs]e|product|wi-?fi|encryption|the|my|our) )\\S?key|token',
  ],
  ['code', 'pin(?: code| number)?|(?<!(?:status|error|exit|response|area|zip) )code|cvv'],
  ['card', 'car[dt] number|credit card'],
  ['account', 'account number|routing number|sort code|iban'],
  ['id', 'social security(?: number)?|ssn|passport number|insurance number'],
  ['phone', '(?:phone|mobile|cell)(?: number)?|my number'],
  ['ip', 'ip(?: address)?'],
  ['birth', 'date of birth|birthday'],
  ['email', 'e-?mail(?: address)?'],
  ['name', '(?:my|his|her) name'],
];
const ANNOUNCERS = LABELS.map(([kind, labels]) => ({
  kind,
  pattern: new RegExp(
    `\\b(?:${labels})(?:[:]|'s|,?(?: (?:for|of|to|on|here)(?: [^ .]+){0,4}?)?,? (?:is|was|are|will be|would be|(?:is )?set to)\\b[,:.]?) `,
    'gi',
  ),
}));
const SETTER =
  /\b(?:(?:set|change|changed|reset) (?:\w+ ){0,2}pass ?word to|(?:with|using|use|type|enter) (?:the |my )?pass ?word(?![,:]? (?:and|to|into|field|box|manager|again|then|of|from|you|we|I|is)\b))[,:]? /gi;
/** With these the sentence goes on to something else. */
const GOES_ON = /^(?:and|then|so|but) (?:then|we|I|you|now|press|click|hit|it|that)$/i;
/** A remark about a secret starts with one of these, or with a quality that one of these follows, or nothing does. */
const SMALL = new Set(
  `not no now never also always still only just too very really already going being something what that where how why when a an in on at for
  to as by with and but so because enough here there the your my our their we I you it then`
    .toLowerCase()
    .split(/\s+/),
);
const QUALITIES = new Set(
  `wrong incorrect invalid valid required optional missing empty hidden shown stored saved used sent set expired correct right ready weak
  strong long short important safe secure encrypted hashed generated created copied entered needed available`.split(
    /\s+/,
  ),
);
/** These come before a secret as often as before a remark. */
const ASIDES = new Set(['now', 'just', 'still', 'always', 'also', 'going', 'to', 'be', 'simply', 'actually']);
/** A run of digits and letters that takes this many words was dictated, and so was one of these forms. */
const SPELT_WORDS = 6;
const DICTATED = /^(?:\d-?){7,}$|^(?:10|172|192)(?:\.\d+){2,}|^(?=.*\d[a-z_-]+\d)(?=.*[a-z])[a-z\d_-]{7,}$/;
const DOMAIN = /(?:\.|\bdot )(?:com|org|net|edu|gov|io|co|dev|uk|de|ai|info)\b/gi;
const MAILS = /^(?:write|e-?mail|mail|contact|reach|send|message|address)$/;

/** Whether a secret can go on from one word to those after it. */
function goesOn(last: Word, [next, afterNext]: Word[]): boolean {
  if (!next || GOES_ON.test(`${bare(next.text)} ${bare(afterNext?.text ?? '')}`)) return false;
  // The model puts full stops between letters that are spelt out, and can leave one out at a pause.
  if (isFiller(last) || /^[b-hj-z]$|\d/.test(bare(next.text))) return true;
  return !/[.!?]$/.test(last.text) && !(next.start - last.end > BREATH && SMALL.has(bare(next.text)));
}

function isRemark(said: Word[]): boolean {
  const from = said.findIndex((word) => !isFiller(word) && !ASIDES.has(bare(word.text)));
  const [first, second] = said.slice(from).map(({ text }) => bare(text));
  if (from < 0 || first === undefined) return true;
  // “A”, “I”, “for” and “too” are letters and digits as well.
  if (/^(?:a|i|for|too)$/.test(first) && /^(?:\d|.\b)/.test(asWritten(said.slice(from + 1, from + 2)).text))
    return false;
  return SMALL.has(first) || (QUALITIES.has(first) && (second === undefined || SMALL.has(second)));
}

/** Its matches count in words, as those of `addresses` do. */
function announced(words: Word[], heard: Written): Match[] {
  return [...ANNOUNCERS, { kind: 'password' as const, pattern: SETTER }].flatMap(({ kind, pattern }) =>
    [...heard.text.matchAll(pattern)].flatMap(({ index, 0: cue }): Match[] => {
      const start = heard.sources[index + cue.length] ?? words.length;
      const most = Math.min(words.length, start + (kind === 'name' ? 2 : LONGEST));
      let end = start + 1;
      while (end < most && goesOn(words[end - 1] as Word, words.slice(end, end + 2))) end++;
      const said = words.slice(start, end);
      const needsDigits =
        !['password', 'key', 'email', 'name'].includes(kind) || /\b(?:the|my|our) key\b/i.test(cue);
      const isSecret = needsDigits
        ? /\d.*\d/.test(asWritten(said.slice(0, NUMBER_WITHIN)).text)
        : !isRemark(said);
      return isSecret ? [{ kind, reason: 'follows its name', start, end }] : [];
    }),
  );
}

function addresses(words: Word[], heard: Written, lexicon: Lexicon): Match[] {
  const said = words.map(({ text }) => bare(text));
  const isPlain = (word = ''): boolean => lexicon.has('common', word) && !lexicon.has('given', word);
  return [...heard.text.matchAll(DOMAIN)].flatMap(({ index, 0: domain }): Match[] => {
    let { end } = wordsUnder(heard, { start: index, end: index + domain.length });
    const nearest = (reach: number, test: (word: string) => boolean): number =>
      said.findLastIndex((word, at) => at < end && at >= end - reach && test(word));
    const [sign, cue] = [
      nearest(7, (word) => word === 'at' || word.includes('@')),
      nearest(12, (word) => MAILS.test(word)),
    ];
    let start = sign - Number(said[sign] === 'at');
    if (cue >= 0 && cue < end - 1 && (sign < 0 || sign > cue)) start = cue + 1;
    else if (
      sign < 0 ||
      (said[sign] === 'at' && (start < 0 || (isPlain(said[start]) && said[start - 1] !== 'dot')))
    )
      return [];
    while (
      start > 0 &&
      start > cue + 1 &&
      !endsSentence(words[start - 1] as Word) &&
      (/^(?:dot|dash|underscore)$/.test(said[start] ?? '') ||
        !isPlain(said[start - 1]) ||
        said[start - 1] === 'dot')
    )
      start--;
    while (start < end - 1 && /^(?:to|me|us|at|is|it|on)$/.test(said[start] ?? '')) start++;
    // With no “at”, the model has garbled it, and the rest of it can be anywhere in the sentence.
    for (
      const most = Math.min(words.length, end + GARBLED);
      sign < 0 && end < most && !endsSentence(words[end - 1] as Word);
    )
      end++;
    return [{ kind: 'email', reason: 'sounds like an address', start, end }];
  });
}

function kindOfRun(run: string): SecretKind {
  const { length } = run.replace(/\D/g, '');
  if (/[a-z.]/.test(run)) return /[a-z]/.test(run) ? 'key' : 'ip';
  if (length < 7) return 'code';
  return length < 12 ? 'phone' : length >= 15 && length <= 16 ? 'card' : 'account';
}

/** Nobody dictates a long number, or spells out letters with digits, unless it matters. */
function dictated({ text, sources }: Written): Match[] {
  return [...text.matchAll(/[^ ]*\d[^ ]*/g)].flatMap(({ index: start, 0: run }): Match[] => {
    const end = start + run.length;
    const isSpelt = new Set(sources.slice(start, end)).size >= SPELT_WORDS;
    const isDictated = isSpelt || DICTATED.test(run);
    return isDictated && !/000$/.test(run)
      ? [{ kind: kindOfRun(run), reason: 'dictated one by one', start, end }]
      : [];
  });
}

function known({ text }: Written, values: ShownValue[]): Match[] {
  const lettersOf = (own: string): string => fold(own.replaceAll('@', 'at').replace(/[^\p{L}\d]/gu, ''));
  const places = text.split('').flatMap((character, at) => Array.from(lettersOf(character), () => at));
  const letters = lettersOf(text);
  const isEdge = (at: number): boolean => !/[\p{L}\d]/u.test(text[at] ?? '');
  return values.flatMap(({ kind, value }) => {
    const sought = lettersOf(value);
    const allowed = Math.floor(KNOWN.misheard * (sought.length - KNOWN.shortest));
    const sharesRun = Array.from(sought, (_, at) => sought.slice(at, at + 4)).some(
      (run) => run.length === 4 && letters.includes(run),
    );
    if (sought.length < KNOWN.shortest || !sharesRun) return [];
    const near = nearestStretches(sought, letters).filter(({ edits }) => edits <= allowed);
    return near.flatMap(({ start, end, edits }): Match[] => {
      if (near.some((other) => other.edits < edits && other.start < end && start < other.end)) return [];
      const [first = 0, last = 0] = [places[start], places[end - 1]];
      const isWhole = allowed > 0 || (isEdge(first - 1) && isEdge(last + 1));
      return isWhole ? [{ kind, reason: 'also shows on the screen', start: first, end: last + 1 }] : [];
    });
  });
}

/** Runs of words with no long pause. One that is announced can follow a short one. */
function passagesOf(utterances: Utterance[]): Word[][] {
  const passages: Word[][] = [];
  for (const word of utterances.flatMap(({ words }) => words)) {
    const passage = passages.at(-1) ?? [];
    const last = passage.at(-1);
    const isAnnouncing = last !== undefined && /^(?:is|be|to)$/.test(bare(last.text));
    const isLong = last !== undefined && passage.length > 5 * LONGEST && endsSentence(last);
    if (last && (isAnnouncing || (word.start - last.end < PAUSE && !isLong))) passage.push(word);
    else passages.push([word]);
  }
  return passages;
}

export function spokenSecrets(
  utterances: Utterance[],
  wanted: Wanted,
  lexicon: Lexicon,
  shown: ShownValue[] = [],
): SpokenSecret[] {
  const hits = passagesOf(utterances).flatMap((words) => {
    const [heard, written] = [asHeard(words), asWritten(words)];
    const inWords = (form: Written, matches: Match[]): Match[] =>
      matches.map((match) => ({ ...match, ...wordsUnder(form, match) }));
    const builtIn = (): Match[] => [
      ...announced(words, heard),
      ...addresses(words, heard, lexicon),
      ...inWords(written, dictated(written)),
      ...[heard, written].flatMap((form) => inWords(form, shapesIn(form.text, lexicon))),
    ];
    const matches = [
      ...(wanted.shapes ? builtIn() : []),
      ...[heard, written].flatMap((form) => inWords(form, ownWordsIn(form.text, wanted))),
      ...inWords(written, known(written, shown)),
    ];
    return mergeMatches(matches.filter(({ kind }) => isWantedKind(kind, wanted))).map(
      ({ kind, reason, start, end }) => {
        const own = words.slice(start, end);
        const time = {
          start: Math.max(0, (own[0] as Word).start - MARGIN),
          end: (own.at(-1) as Word).end + MARGIN,
        };
        return { kind, reason, time, value: asWritten(own).text };
      },
    );
  });
  return [...groupedBy(hits, ({ kind, value }) => `${kind} ${value}`).values()].map((alike) => {
    const [{ kind, reason, value }] = alike;
    const times = unite(alike.map(({ time }) => time)).map(({ start, end }) => ({
      start: Math.floor(100 * start) / 100,
      end: Math.ceil(100 * end) / 100,
    }));
    return { kind, reason: `said aloud: ${reason}`, hint: hintOf(kind, value), times };
  });
}
