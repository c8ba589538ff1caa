/** Breaks words into captions, and writes them as SRT and WebVTT. */
import type { Range } from '../geometry/ranges.ts';
import { bare, endsSentence, type Word } from './words.ts';

export interface Cue extends Range {
  /** One or two. */
  lines: string[];
}

const LINE = 42;
/** In seconds: the longest cue, the pause that ends one, and how long it outlasts its last word. */
const TIMING = { longest: 7, pause: 0.7, linger: 0.15 };
const OPENS_PHRASE = new Set(
  'and but or so because which that when where while if then to for with in on at from by'.split(' '),
);
const CLINGS = new Set('a an the my your our their his her its of to this in on at'.split(' '));

const textOf = (words: Word[]): string => words.map(({ text }) => text).join(' ');

/** How well a break sits before the word at an index, in characters of imbalance that it is worth. */
function fitOf(words: Word[], at: number): number {
  const [before, after] = [words[at - 1], words[at]];
  if (!before || !after) return 0;
  if (/[,;:.!?]$/.test(before.text)) return 30;
  if (CLINGS.has(bare(before.text))) return -20;
  return (OPENS_PHRASE.has(bare(after.text)) ? 14 : 0) + Math.min(20, 60 * (after.start - before.end));
}

/** Null where they do not fit on two lines. */
function linesOf(words: Word[]): string[] | null {
  if (textOf(words).length <= LINE) return [textOf(words)];
  let [best, most] = [null as string[] | null, -Infinity];
  for (let at = 1; at < words.length; at++) {
    const [upper, lower] = [textOf(words.slice(0, at)), textOf(words.slice(at))];
    const worth = fitOf(words, at) - Math.abs(upper.length - lower.length);
    if (upper.length <= LINE && lower.length <= LINE && worth > most) [best, most] = [[upper, lower], worth];
  }
  return best;
}

/** A word that is longer than a line, in pieces that share its time. */
function piecesOf({ text, start, end }: Word): Word[] {
  const parts = text
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
    .split(/\s+/)
    .flatMap((part) => {
      const pieces = [''];
      for (const character of part)
        pieces.push((pieces.at(-1) + character).length > LINE ? character : pieces.pop() + character);
      return pieces.filter(Boolean);
    });
  const time = (index: number): number => start + ((end - start) * index) / parts.length;
  return parts.map((part, index) => ({ text: part, start: time(index), end: time(index + 1) }));
}

/** How many of the words from an index on make one cue. */
function cueLength(words: Word[], from: number): number {
  const first = words[from] as Word;
  let count = 1;
  for (; ; count++) {
    const [last, next] = [words[from + count - 1] as Word, words[from + count]];
    if (!next || endsSentence(last) || next.start - last.end > TIMING.pause) return count;
    if (next.end - first.start > TIMING.longest || !linesOf(words.slice(from, from + count + 1))) break;
  }
  const worthOf = (length: number): number => {
    // One word that is left over would flash by alone.
    const strands = endsSentence(words[from + length] as Word);
    return fitOf(words, from + length) + 3 * length - (strands ? 25 : 0);
  };
  let best = count;
  for (let length = Math.ceil(count / 3); length < count; length++)
    if (worthOf(length) > worthOf(best)) best = length;
  return best;
}

/** `said` are in order, on a clock that ends at `duration`. */
export function cuesOf(said: Word[], duration: number): Cue[] {
  const words = said.flatMap(piecesOf);
  const cues: Cue[] = [];
  const rounded = (seconds: number): number => Math.round(1000 * seconds) / 1000;
  for (let from = 0; from < words.length;) {
    const own = words.slice(from, (from += cueLength(words, from)));
    const start = Math.max(rounded((own[0] as Word).start), cues.at(-1)?.end ?? 0);
    const end = rounded(
      Math.min((own.at(-1) as Word).end + TIMING.linger, words[from]?.start ?? duration, duration),
    );
    if (end > start) cues.push({ start, end, lines: linesOf(own) ?? [] });
  }
  return cues;
}

function timesOf({ start, end }: Range, point: string): string {
  const stamp = (seconds: number): string =>
    new Date(Math.round(1000 * seconds)).toISOString().slice(11, 23).replace('.', point);
  return `${stamp(start)} --> ${stamp(end)}`;
}

/** SRT has no escapes, so an invisible joiner breaks up what players would take for a tag or a time. */
export function toSrt(cues: Cue[]): string {
  const plain = (line: string): string => line.replace(/[<{]|--(?=>)|\\(?=[Nnh])/g, '$&\u2060');
  return cues
    .map((cue, index) => `${index + 1}\n${timesOf(cue, ',')}\n${cue.lines.map(plain).join('\n')}\n\n`)
    .join('');
}

export function toVtt(cues: Cue[]): string {
  const plain = (line: string): string =>
    line.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return `WEBVTT\n\n${cues.map((cue) => `${timesOf(cue, '.')}\n${cue.lines.map(plain).join('\n')}\n\n`).join('')}`;
}

export const CAPTION_FORMATS = { srt: toSrt, vtt: toVtt };
export type CaptionFormat = keyof typeof CAPTION_FORMATS;
