import { describe, expect, it } from 'vitest';
import { activityOf, busyRanges, changedCells } from '../../../src/silence/activity.ts';
import { loudRuns, suggestThreshold } from '../../../src/silence/levels.ts';
import { speechRanges } from '../../../src/silence/speech.ts';
import { withTrim } from '../../../src/edit/changes.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { divide } from '../../../src/edit/parts.ts';
import { signalsWanted } from '../../../src/edit/signals.ts';
import { DEFAULT_TRIM, parseLengthPair, parseThreshold } from '../../../src/edit/trim.ts';

/** Values from runs of [count, value]. */
const series = (...runs: [number, number][]) =>
  Float32Array.from(runs.flatMap(([count, value]) => Array(count).fill(value)));

describe('levels', () => {
  const run = (pattern: string, rules: object) => {
    const none = { threshold: 0.5, marginBefore: 0, marginAfter: 0, shortestGap: 0, shortestClip: 0 };
    const runs = loudRuns(
      Float32Array.from(pattern, (mark) => (mark === '#' ? 0.5 : 0.4)),
      { ...none, ...rules },
    );
    return [...pattern]
      .map((_, tick) => (runs.some(({ start, end }) => tick >= start && tick < end) ? '#' : '.'))
      .join('');
  };

  it.each([
    ['...##.....#.', { marginBefore: 1, marginAfter: 2 }, '..#####..###'],
    ['####...####.', { marginBefore: -1, marginAfter: -2 }, '##......#...'],
    ['##..##...##', { shortestGap: 3 }, '######...##'],
    ['#...##...#.#', { shortestGap: 2, shortestClip: 3 }, '.........###'],
  ])('%s with %j', (pattern, rules, expected) => expect(run(pattern, rules)).toBe(expected));

  it('suggests a threshold between the noise and the speech, and none for silence', () => {
    expect(suggestThreshold(series([200, 0.001], [100, 0.025]))).toBe(0.005);
    expect(suggestThreshold(series([300, 0]))).toBeNull();
  });

  it('reads lengths and levels as Vided writes them', () => {
    expect(['0.2', '0.2s', '0.2sec', '200MS', ' -100ms , 0.5s'].map(parseLengthPair)).toEqual([
      ...Array(4).fill([0.2, 0.2]),
      [-0.1, 0.5],
    ]);
    expect([0.04, '4%', '-20dB'].map(parseThreshold)).toEqual([0.04, 0.04, 0.1]);
    for (const bad of ['', '1,2,3', '2 min', '1e999'])
      expect(() => parseLengthPair(bad), bad).toThrow(/length/);
    for (const bad of ['', '4', '6dB', 'loud']) expect(() => parseThreshold(bad), bad).toThrow(/sound level/);
  });
});

describe('speech', () => {
  const rules = { ...DEFAULT_TRIM.vad, padMs: 0, mergeGapSeconds: 0 };
  const windows = (probabilities: Float32Array, changed = {}) =>
    speechRanges(probabilities, probabilities.length * 0.032, { ...rules, ...changed }).map(
      ({ start, end }) => [start, end].map((time) => Math.round(time / 0.032)),
    );

  it('lasts through a dip that is shallow or short', () => {
    expect(windows(series([5, 0], [10, 0.9], [20, 0.4], [9, 0.1], [10, 0.5], [20, 0]))).toEqual([[5, 54]]);
  });
  it('drops short runs, then pads and joins the rest', () => {
    const heard = series([7, 0.9], [20, 0], [10, 0.9], [12, 0], [10, 0.9]);
    expect(windows(heard)).toEqual([
      [27, 37],
      [49, 59],
    ]);
    expect(windows(heard, { padMs: 64, mergeGapSeconds: 0.256 })).toEqual([[25, 59]]);
  });
});

describe('dividing a recording', () => {
  const clock = { rate: { num: 10, den: 1 }, ticks: 100 };
  const peaks = series([20, 0.5], [10, 0.001], [20, 0.5], [50, 0.001]);
  const fates = (trim: object, signals = {}) =>
    divide(withTrim(newEdit(), trim), { peaks, ...signals }, clock).parts.map(
      ({ action, end }) => `${action} ${end}`,
    );

  it.each([
    ['hybrid', ['keep 22', 'cut 28', 'keep 52', 'speed 100']],
    ['speed', ['keep 22', 'speed 28', 'keep 52', 'speed 100']],
    ['cut', ['keep 22', 'cut 28', 'keep 52', 'cut 100']],
    ['keep', ['keep 100']],
  ])('in mode %s', (mode, expected) => expect(fates({ mode })).toEqual(expected));

  it('keeps or speeds up silence while the screen is busy', () => {
    const activity = series([29, 0], [8, 3], [3, 0]);
    expect(fates({ mode: 'cut', busyScreen: 'speed' }, { activity }).slice(3)).toEqual([
      'cut 68',
      'speed 92',
      'cut 100',
    ]);
    expect(fates({ busyScreen: 'keep' }, { activity }).slice(3)).toEqual([
      'speed 68',
      'keep 92',
      'speed 100',
    ]);
  });

  it('keeps speech that the default threshold would lose, unless the user set the threshold', () => {
    const signals = {
      peaks: series([20, 0.5], [40, 0.001], [10, 0.02], [30, 0.001]),
      speech: series([62, 0.9], [126, 0], [31, 0.9], [94, 0]),
    };
    expect(signalsWanted(DEFAULT_TRIM, signals, clock)).toEqual(['peaks', 'speech']);
    expect(signalsWanted(DEFAULT_TRIM, { peaks }, clock)).toEqual(['peaks']);
    expect(fates({}, signals)).toEqual(['keep 22', 'speed 58', 'keep 72', 'speed 100']);
    expect(divide(newEdit(), signals, clock).notice).toEqual({ kind: 'quiet-speech', seconds: 1.4 });
    expect(fates({ threshold: 0.05 }, signals)).toEqual(['keep 22', 'speed 100']);
  });

  it('keeps a recording whole where nothing would remain', () => {
    expect(divide(withTrim(newEdit(), { threshold: 0.9 }), { peaks }, clock)).toMatchObject({
      parts: [{ action: 'keep', end: 100 }],
      notice: { kind: 'all-silent' },
    });
  });
});

describe('screen activity', () => {
  it('sees a change, and not noise', () => {
    const before = new Uint8Array(32 * 16).fill(100);
    const after = before.map((value, index) => (index === 9 * 32 + 17 ? 200 : value + 10));
    expect([...changedCells(before, after, 32)]).toEqual([6]);
  });

  it('ignores a camera bubble and a lone change, and finds typing', () => {
    const looks = Array.from({ length: 80 }, (_, look) =>
      Uint16Array.from([
        1,
        2,
        ...(look === 10 ? [50] : []),
        ...(look > 40 && look <= 60 ? [100 + look] : []),
      ]),
    );
    expect(busyRanges(activityOf(looks))).toEqual([{ start: 9.8, end: 15.2 }]);
  });
});
