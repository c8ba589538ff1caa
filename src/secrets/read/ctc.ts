/** What goes into a PP-OCR recogniser, and what its output means. */
import { levelsOf, type Grey, type Levels } from '../screen/grey.ts';
import type { Reading } from './text.ts';

export const INPUT_HEIGHT = 48;
/** The model gives one guess for each so many columns. */
const STEP = 8;
/** Its time grows with the width, and it drops characters that get less than two guesses. So strokes set the width. */
const COLUMNS_PER_STROKE = 11;
const STRETCH = { least: 0.62, most: 1.5 };
/** A small “@” is often taken for a letter, and an address is missed without it. So it has the benefit of the doubt. */
const AT_SIGN_WEIGHT = 10;
/** The model is slow to believe in a space, and a secret would then take in the words before it. */
const LIKELY_SPACE = 0.1;
/** Beside these, a gap is part of an address or a key. */
const JOINING = /[@._-]/;

/** How many strokes a row through the middle of the text crosses. */
function strokesAcross({ data, width, height }: Grey, { paper, ink }: Levels): number {
  const swing = 0.2 * Math.abs(ink - paper);
  const counts = Array.from({ length: height }, (_, row) => {
    let [turns, extreme, rising] = [0, data[row * width] as number, ink > paper];
    for (const value of data.subarray(row * width, (row + 1) * width)) {
      if (rising ? value > extreme : value < extreme) extreme = value;
      else if (Math.abs(value - extreme) > swing) [turns, extreme, rising] = [turns + 1, value, !rising];
    }
    return turns / 2;
  });
  return counts.sort((a, b) => b - a)[Math.floor(height / 6)] ?? 0;
}

/** A line as dark marks on white at full contrast, from -1 to 1, in three equal channels. */
export function inputOf(line: Grey): { values: Float32Array; width: number } {
  const { data, width: across, height: down } = line;
  const levels = levelsOf(line);
  const { paper, ink } = levels;
  const natural = (across * INPUT_HEIGHT) / down;
  const wanted = COLUMNS_PER_STROKE * strokesAcross(line, levels) + INPUT_HEIGHT / 2;
  const fitted = Math.min(STRETCH.most * natural, Math.max(STRETCH.least * natural, wanted));
  const width = STEP * Math.max(3, Math.ceil(fitted / STEP));
  const gain = 2 / (Math.sign(ink - paper || 1) * Math.max(24, Math.abs(ink - paper)));
  const sample = (index: number, from: number, to: number): [number, number, number] => {
    const at = Math.min(from - 1, Math.max(0, ((index + 0.5) * from) / to - 0.5));
    return [Math.floor(at), Math.ceil(at), at % 1];
  };
  const columns = Array.from({ length: width }, (_, x) => sample(x, across, width));
  const plane = width * INPUT_HEIGHT;
  const values = new Float32Array(3 * plane);
  const blended = new Float32Array(across);
  for (let y = 0; y < INPUT_HEIGHT; y++) {
    const [upper, lower, share] = sample(y, down, INPUT_HEIGHT);
    for (let x = 0; x < across; x++)
      blended[x] =
        (data[upper * across + x] as number) * (1 - share) + (data[lower * across + x] as number) * share;
    for (const [x, [left, right, part]] of columns.entries()) {
      const value = (blended[left] as number) * (1 - part) + (blended[right] as number) * part;
      values[y * width + x] = Math.max(-1, Math.min(1, 1 - (value - paper) * gain));
    }
  }
  values.copyWithin(plane, 0, plane).copyWithin(2 * plane, 0, plane);
  return { values, width };
}

/** The model's classes that can be read, and their characters. Class 0 is "nothing new", and the last a space. */
export type Alphabet = [index: number, character: string][];

/** Chinese punctuation is read as its Latin twin. Letters outside Latin would only be misreadings of icons. */
export function alphabetOf(keys: string): Alphabet {
  return ['', ...keys.replace(/\r?\n$/, '').split(/\r?\n/), ' ']
    .map((key, index): Alphabet[number] => [index, key.normalize('NFKC')])
    .filter(([, character]) => /^[ -~\u00c0-\u017f•●]?$/.test(character));
}

export function decode(scores: Float32Array, steps: number, alphabet: Alphabet, lineWidth: number): Reading {
  const classes = scores.length / steps;
  const found: { character: string; first: number; last: number; belief: number; guessed: boolean }[] = [];
  let before = '';
  for (let step = 0; step < steps; step++) {
    let [character, most] = ['', -1];
    for (const [index, candidate] of alphabet) {
      const score = (scores[step * classes + index] as number) * (candidate === '@' ? AT_SIGN_WEIGHT : 1);
      if (score > most) [character, most] = [candidate, score];
    }
    if (JOINING.test(character) && found.at(-1)?.guessed) found.pop();
    const last = found.at(-1);
    const isGap = !character && (scores[(step + 1) * classes - 1] as number) >= LIKELY_SPACE;
    if (isGap && last && !JOINING.test(last.character)) character = ' ';
    const belief = character === ' ' ? 1 : Math.min(1, most);
    if (character && character === before && last)
      Object.assign(last, {
        last: step,
        belief: Math.max(last.belief, belief),
        guessed: last.guessed && isGap,
      });
    else if (character) found.push({ character, first: step, last: step, belief, guessed: isGap });
    before = character;
  }
  return {
    text: found.map(({ character }) => character).join(''),
    middles: Uint16Array.from(found, ({ first, last }) =>
      Math.round(((first + last + 1) / 2 / steps) * lineWidth),
    ),
    confidence: found.reduce((sum, { belief }) => sum + belief, 0) / (found.length || 1),
  };
}
