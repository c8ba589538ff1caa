import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DecodeLog } from '../../../src/media/ffmpeg/decode-log.ts';
import { oneOf } from '../../../src/media/ffmpeg/filters.ts';
import { usualRate } from '../../../src/media/probe/frame-rate.ts';
import { DecodedTrack } from '../../../src/media/sound/decoded-track.ts';
import { resampled } from '../../../src/media/sound/resample.ts';
import type { Block, Sound } from '../../../src/media/sound/sound.ts';

describe('the usual rate', () => {
  const steady = (fps: number) =>
    Array.from({ length: 900 }, (_, frame) => Math.round((frame / fps) * 1000) / 1000);
  const fpsOf = (times: number[]) => usualRate(times).rate.num / usualRate(times).rate.den;

  it.each([
    [30, 30],
    [30000 / 1001, 30000 / 1001],
    [24000 / 1001, 24000 / 1001],
    [60, 60],
    [25, 25],
    [12.5, 12.5],
    [120, 60],
    [100, 50],
    [144, 48],
    [75, 60],
    [5, 10],
    [1, 10],
  ])('of %d frames a second, timed in milliseconds, is %d', (fps, expected) =>
    expect(fpsOf(steady(fps))).toBe(expected),
  );

  it('is not lowered by frames that are held', () => {
    expect(usualRate(steady(60).filter((_, frame) => frame % 100 < 30))).toEqual({
      rate: { num: 60, den: 1 },
      variable: true,
    });
    expect(fpsOf([0, 1, 1.4, 3, 3.9, 7])).toBe(30);
    expect(fpsOf([0])).toBe(30);
  });
});

it('a selecting expression is true for just its numbers', () => {
  const functions = {
    choose: (test: number, a: number, b: number) => (test ? a : b),
    lt: (a: number, b: number) => +(a < b),
    not: (a: number) => +!a,
    mod: (a: number, b: number) => a % b,
  };
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 6 })), { maxLength: 12 }),
      (runs) => {
        let at = -1;
        const numbers = runs.flatMap(([stride, count]) =>
          Array.from({ length: count }, () => (at += stride)),
        );
        const evaluate = new Function(
          'n',
          ...Object.keys(functions),
          `return ${oneOf('n', numbers).replaceAll('if(', 'choose(')}`,
        );
        const all = Array.from({ length: at + 20 }, (_, n) => n);
        expect(all.filter((n) => evaluate(n, ...Object.values(functions)))).toEqual(numbers);
      },
    ),
  );
});

describe('the decode log', () => {
  const frame = (n: number) =>
    `[Parsed_showinfo_2 @ 0x1] n: ${n} pts:${n * 100000} pts_time:0 fmt:yuv420p iskey:${+(n % 10 === 0)} type:P`;
  const damageOf = (errors: Record<number, string>) => {
    const log = new DecodeLog();
    log.read('[h264] error while decoding MB 1 1');
    log.read('Stream mapping:');
    for (let n = 0; n < 40; n++) for (const line of [errors[n] ?? '', frame(n)]) log.read(line);
    return log.damage;
  };

  it('distrusts frames up to a key frame that the error cannot have been in', () => {
    expect(damageOf({ 11: '[h264] concealing 80 DC errors' })).toEqual([{ start: 1, end: 2 }]);
    expect(damageOf({ 18: '[h264] concealing 80 DC errors' })).toEqual([{ start: 1.7, end: 3 }]);
  });
  it('passes over what is skipped before the first frame, and the text of tags', () => {
    expect(damageOf({ 0: 'Error while decoding stream #0:0', 5: '    title: concealing 3 things' })).toEqual(
      [],
    );
  });
});

describe('reading sound', () => {
  it('places blocks by their times, in any order of reads', async () => {
    const value = (sample: number) =>
      sample < 0 || sample >= 4000 || Math.floor(sample / 100) % 7 === 3 ? 0 : sample + 1;
    async function* decode(from: number): AsyncGenerator<Block, void> {
      for (let start = Math.max(0, Math.floor(from / 100) * 100); start < 4000; start += 100) {
        const samples = Float32Array.from({ length: 100 }, (_, index) => value(start + index));
        if (samples[0]) yield { start, samples: [samples, samples] };
      }
    }
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.integer({ min: -200, max: 4200 }), fc.nat(400))),
        async (reads) => {
          const track = new DecodedTrack(100, decode);
          for (const [start, count] of reads) {
            expect((await track.read(start, count))[1]).toEqual(
              Float32Array.from({ length: count }, (_, index) => value(start + index)),
            );
          }
        },
      ),
      { numRuns: 60 },
    );
  });

  it.each([
    [44100, 48000],
    [48000, 16000],
    [8000, 48000],
  ])('resamples %d to %d with no delay', async (from, to) => {
    const wave = (start: number, count: number, rate: number) =>
      Float32Array.from({ length: count }, (_, index) =>
        Math.sin((2 * Math.PI * 1000 * (start + index)) / rate),
      );
    const tone: Sound = {
      sampleRate: from,
      read: async (start, count) => [wave(start, count, from), wave(start, count, from)],
    };
    const [left] = await resampled(tone, to).read(123_456_789, 500);
    const exact = wave(123_456_789, 500, to);
    expect(Math.max(...left.map((sample, index) => Math.abs(sample - exact[index]!)))).toBeLessThan(0.002);
  });
});
