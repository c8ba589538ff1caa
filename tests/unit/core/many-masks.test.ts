import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { withNewRedaction } from '../../../src/edit/changes.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { makePlan } from '../../../src/edit/plan.ts';
import { RangeIndex } from '../../../src/geometry/range-index.ts';
import { DEFAULT_SOLID, type MaskStyle } from '../../../src/edit/redaction.ts';
import { chunksOf, outputTicks, type MaskMode } from '../../../src/render/chunks.ts';
import { ChangeStream } from '../../../src/render/ffmpeg/change-stream.ts';
import { needsPainting } from '../../../src/render/ffmpeg/chunk-graph.ts';
import { Planes } from '../../../src/render/planes.ts';
import { PICTURE } from './arbitraries.ts';

function chunksWith(count: number, style: MaskStyle, growth: number, mode: MaskMode = 'hide') {
  let edit = newEdit();
  for (let n = 0; n < count; n++) {
    const rect = { x: 10, y: 4 * n, w: 20, h: 4 };
    const grown = { time: 10, rect: { ...rect, w: 20 + growth } };
    edit = withNewRedaction(edit, { start: 0, end: 10, style, path: [{ time: 0, rect }, grown] });
  }
  const plan = makePlan(edit, {}, { rate: { num: 30, den: 1 }, ticks: 300, picture: PICTURE });
  return [...chunksOf(plan, outputTicks(plan), mode)].map(needsPainting);
}

it('masks that change size on every frame are painted, in one chunk', () => {
  expect(chunksWith(100, { type: 'erase' }, 600)).toEqual([true]);
  expect(chunksWith(100, DEFAULT_SOLID, 600)).toEqual([true]);
  expect(chunksWith(100, DEFAULT_SOLID, 600, 'outline')).toEqual([true]);
});

it('a few solids or outlines stay in the filtergraph', () => {
  expect(chunksWith(3, DEFAULT_SOLID, 0)).toEqual([false]);
  expect(chunksWith(3, { type: 'erase' }, 0, 'outline')).toEqual([false]);
});

it('the index finds just the ranges that meet another, in order', () => {
  const ranges = fc
    .tuple(fc.integer({ min: -50, max: 300 }), fc.oneof(fc.nat(9), fc.nat(5000)))
    .map(([start, length]) => ({ start, end: start + length + 1 }));
  fc.assert(
    fc.property(fc.array(ranges, { maxLength: 60, size: 'max' }), ranges, (all, wanted) => {
      expect(new RangeIndex(all).meeting(wanted)).toEqual(
        all.filter(({ start, end }) => start < wanted.end && wanted.start < end),
      );
    }),
  );
});

it.each([
  { width: 2, height: 2 },
  { width: 64, height: 48 },
  { width: 650, height: 362 },
])('native ffmpeg reads back every sample of a change stream of %j', (size) => {
  const [planes, stream] = [new Planes(size), new ChangeStream(size)];
  const { data } = planes;
  const [sent, packed]: [Buffer[], Buffer[]] = [[], []];
  for (let frame = 0; frame < 40; frame++) {
    if (frame % 20 === 1) data.set(data.map((_, at) => (at * at * frame) >> 3));
    else if (frame % 3 > 0) data[(frame * 7919 * 13) % data.length]! += 9;
    else if (frame % 2 > 0) data[data.length - 1]!++;
    sent.push(Buffer.from(data.map((value) => value || 1)));
    packed.push(Buffer.from(stream.pack(planes)));
  }
  const args = '-v error -xerror -f ivf -i - -vsync passthrough -f rawvideo -'.split(' ');
  const back = execFileSync('ffmpeg', args, { input: Buffer.concat(packed), maxBuffer: 1e8 });
  expect(back.equals(Buffer.concat(sent))).toBe(true);
  expect(packed[6]!.length, 'a frame that has not changed').toBeLessThan(32);
});
