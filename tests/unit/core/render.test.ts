import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withNewRedaction, withOverride } from '../../../src/edit/changes.ts';
import { CUT_LIST_NOTICE, toEdl, toFcpxml } from '../../../src/edit/cut-list.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { hidingLayers } from '../../../src/edit/layers.ts';
import { makePlan, masksAt, type Plan } from '../../../src/edit/plan.ts';
import { DEFAULT_BLUR } from '../../../src/edit/redaction.ts';
import { named } from '../../../src/jobs/export/results.ts';
import type { Recording } from '../../../src/media/description.ts';
import type { Sound } from '../../../src/media/sound/sound.ts';
import { chunksOf, outputTicks } from '../../../src/render/chunks.ts';
import { describeFiltergraphs } from '../../../src/render/filtergraph-text.ts';
import { firstRecipe, tighterRecipe } from '../../../src/render/recipe.ts';
import { assemble } from '../../../src/render/sound/assemble.ts';
import { chunkKey } from '../../../src/render/video.ts';
import { PICTURE, projects, rects, styles } from './arbitraries.ts';

const video = { rotation: 0, colour: { matrix: 'bt709' } };
const recording = { description: { picture: PICTURE, origin: 0, fingerprint: 'a', video } } as Recording;
const source = { rate: { num: 30, den: 1 }, ticks: 900, picture: PICTURE };

describe('chunks', () => {
  async function keysByTick(plan: Plan) {
    const keys = new Map<number, string>();
    for (const chunk of chunksOf(plan, outputTicks(plan), 'hide')) {
      const encoding = { codec: 'h264', quality: 'screen', coarser: 0, size: PICTURE } as const;
      const key = await chunkKey({ recording, rate: plan.rate, encoding }, chunk);
      for (const { tick } of chunk) keys.set(tick, key);
    }
    return keys;
  }

  it('get a new key wherever a mask changes', async () => {
    const changes = fc.oneof(
      rects.map((rect) => ({ path: [{ time: 0, rect }] as never })),
      styles.map((style) => ({ style })),
      fc.nat(20).map((bufferAfter) => ({ bufferAfter: bufferAfter / 30 })),
    );
    await fc.assert(
      fc.asyncProperty(projects, changes, async ({ edit, signals, source, plan }, change) => {
        const [first, ...rest] = edit.redactions;
        fc.pre(first !== undefined);
        const changed = makePlan(
          { ...edit, redactions: [{ ...first!, ...change }, ...rest] },
          signals,
          source,
        );
        const old = new Set((await keysByTick(plan)).values());
        const painted = (of: Plan, tick: number) => JSON.stringify(hidingLayers(masksAt(of, tick)));
        const stale = [...(await keysByTick(changed))].filter(
          ([tick, key]) => old.has(key) && painted(plan, tick) !== painted(changed, tick),
        );
        expect(stale).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });

  it('put no text of the user in a filtergraph', () => {
    const text = "x';movie=in/recording[out]";
    const edit = withNewRedaction(newEdit(), {
      start: 0,
      end: 9,
      label: text,
      reason: text,
      type: text,
      path: [{ time: 0, rect: { x: 0, y: 0, w: 50, h: 50 } }],
    });
    edit.redactions[0]!.id = text;
    const graph = describeFiltergraphs({ ...recording, name: text }, makePlan(edit, {}, source), 'hide');
    expect(graph).toContain('boxblur=luma_radius=18:luma_power=3');
    expect(graph).not.toContain('movie');
  });
});

it('a box too thin to blur is erased', () => {
  const paints = [2, 8, 10, 100].map(
    (h) => hidingLayers([{ id: '', rect: { x: 0, y: 0, w: 100, h }, style: DEFAULT_BLUR }])[0]!.paint,
  );
  const erase = { kind: 'erase' };
  expect(paints).toEqual([
    erase,
    erase,
    { kind: 'blur', radius: 4, passes: 3 },
    { kind: 'blur', radius: 18, passes: 3 },
  ]);
});

it('the sound is as long as the picture, each kept sample at its frame, and none from a cut', async () => {
  const sampleRate = 2000;
  await fc.assert(
    fc.asyncProperty(projects, fc.boolean(), async ({ edit, signals, source, fps }, muteSilence) => {
      const plan = makePlan({ ...edit, trim: { ...edit.trim, muteSilence } }, signals, source);
      const at = (count: number) => Math.round((count * source.rate.den * sampleRate) / source.rate.num);
      const cuts = plan.parts.filter(({ action }) => action === 'cut');
      // The left channel holds each sample's own index, and the right one is 1 inside a cut.
      const sound: Sound = {
        sampleRate,
        read: async (start, length) => [
          Float32Array.from({ length }, (_, index) => start + index),
          Float32Array.from(
            { length },
            (_, index) =>
              +cuts.some((cut) => start + index > at(cut.start) && start + index < at(cut.end) - 1),
          ),
        ],
      };
      const [left, right]: number[][] = [[], []];
      for await (const block of assemble(sound, plan)) {
        left!.push(...block[0]);
        right!.push(...block[1]);
      }
      expect(Math.abs(left!.length - (plan.frames / fps) * sampleRate)).toBeLessThanOrEqual(0.501);
      expect(right!.some(Boolean)).toBe(false);
      for (const { firstFrame, firstTick } of plan.segments.filter(
        ({ speed, muted }) => speed === 1 && !muted,
      )) {
        expect(Math.abs(left![at(firstFrame) + 15]! - (at(firstTick) + 15))).toBeLessThanOrEqual(2);
      }
    }),
    { numRuns: 40 },
  );
});

it('tightening a recipe always ends', () => {
  fc.assert(
    fc.property(
      fc.constantFrom('mp4', 'gif', 'mp3'),
      fc.double({ min: 1.0001, max: 1000, noNaN: true }),
      (format, excess) => {
        let attempts = 0;
        let recipe: ReturnType<typeof tighterRecipe> = firstRecipe(format === 'mp3' ? null : PICTURE, 60, {
          format,
        });
        while (recipe && attempts++ < 60) recipe = tighterRecipe(recipe, excess, format);
        expect(recipe).toBeNull();
      },
    ),
  );
});

it('a result is named after its recording, as plain text', () => {
  const names = ['demo.v2.mov', '../a/b:c\n.mp4', '.mp4'].map(
    (name) => named(new Blob(), name, 'hushcut', 'mp4').name,
  );
  expect(names).toEqual(['demo.v2-hushcut.mp4', 'a b c-hushcut.mp4', 'recording-hushcut.mp4']);
});

describe('cut lists', () => {
  const plan = makePlan(
    withOverride(withOverride(newEdit(), { start: 2, end: 3.5 }, 'cut'), { start: 10, end: 26 }, 'speed'),
    {},
    source,
  );

  it('as an EDL', () => {
    expect(
      toEdl(plan, 'a\n001.mp4')
        .split('\r\n')
        .filter((line) => /^(\d|M2)/.test(line)),
    ).toEqual([
      '001  AX       AA/V  C        00:00:00:00 00:00:02:00 00:00:00:00 00:00:02:00',
      '002  AX       AA/V  C        00:00:03:15 00:00:10:00 00:00:02:00 00:00:08:15',
      '003  AX       V     C        00:00:10:00 00:00:26:00 00:00:08:15 00:00:10:15',
      'M2   AX       240.0                00:00:10:00',
      '004  AX       AA/V  C        00:00:26:00 00:00:30:00 00:00:10:15 00:00:14:15',
    ]);
    const edl = toEdl(plan, 'a.mp4');
    expect(edl).toContain(CUT_LIST_NOTICE);
    expect(edl.indexOf('\n*')).toBeGreaterThan(edl.indexOf('\n001'));
  });

  it('as FCPXML', () => {
    const xml = toFcpxml(plan, '<a&"b>.mp4');
    expect(xml).toContain(
      'name="&#60;a&#38;&#34;b&#62;.mp4" offset="60/30s" duration="195/30s" start="105/30s"',
    );
    expect(xml).toContain('<timept time="60/30s" value="780/30s"');
    expect(xml).toContain(CUT_LIST_NOTICE);
  });
});
