/** What was said, in seconds of the recording. */
import { totalLength, type Range } from '../geometry/ranges.ts';
import { formatTime } from '../geometry/time.ts';

export interface Word extends Range {
  /** With its capital and its punctuation. */
  text: string;
}

/** A stretch of speech that was read in one go. */
export interface Utterance extends Range {
  words: Word[];
  /** The mean negative log probability of its tokens. */
  surprise: number;
}

/**
 * The model answers any sound in English, and shows only by its surprise that it is guessing. People's English gives under
 * 0.3, a synthetic voice up to 0.8, and other languages 0.7 to 2.
 */
const GUESSING = { recording: 0.75, utterance: 0.9 };
/** What stands for the surprise of a reading that never came to an end. */
export const LOOPING = 1.5;

export const NOT_ENGLISH =
  'The speech does not seem to be English, the only language that Hushcut knows. It has no captions, and secrets in it can be missed.';

export function isEnglish(utterances: Utterance[]): boolean {
  const sum = utterances.reduce((total, { start, end, surprise }) => total + surprise * (end - start), 0);
  return sum <= GUESSING.recording * totalLength(utterances);
}

/** The words that can be believed, in order. */
export function understood(utterances: Utterance[]): Word[] {
  if (!isEnglish(utterances)) return [];
  return utterances.flatMap(({ words, surprise }) => (surprise <= GUESSING.utterance ? words : []));
}

export function speechNotices(utterances: Utterance[]): string[] {
  if (!isEnglish(utterances)) return [NOT_ENGLISH];
  const unclear = utterances.filter(({ surprise }) => surprise > GUESSING.utterance);
  if (!unclear[0]) return [];
  const seconds = Math.ceil(totalLength(unclear));
  return [
    `${seconds} s of speech were not understood, first at ${formatTime(unclear[0].start)}. They have no captions, and secrets in them can be missed.`,
  ];
}

/** In lower case, without the punctuation around it. */
export function bare(text: string): string {
  return text.toLowerCase().replace(/^[^\p{L}\d]+|[^\p{L}\d]+$/gu, '');
}

export function isFiller({ text }: Word): boolean {
  return /^(?:u+[mh]+|e+r+m*|h+m+)$/.test(bare(text));
}

export function endsSentence({ text }: Word): boolean {
  return /[.!?]["”']?$/.test(text) && !/^(?:mrs?|ms|dr|[a-z])\.$/i.test(text);
}

/** The first and the last word of each place at which a text is said. Its last word may be only begun. */
export function occurrencesIn(words: Word[], text: string): [first: number, last: number][] {
  const sought = text.split(/\s+/).map(bare).filter(Boolean);
  const said = words.map((word) => bare(word.text));
  const isAt = (first: number): boolean =>
    sought.every((own, at) =>
      at === sought.length - 1 ? said[first + at]?.startsWith(own) : said[first + at] === own,
    );
  return sought.length > 0
    ? [...said.keys()].filter(isAt).map((first) => [first, first + sought.length - 1])
    : [];
}
