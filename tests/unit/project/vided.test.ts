import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { newEdit, type Edit } from '../../../src/edit/edit.ts';
import { masksAt } from '../../../src/edit/plan.ts';
import { effectiveRange } from '../../../src/edit/redaction.ts';
import { tickOfFrame } from '../../../src/edit/time-map.ts';
import type { Description } from '../../../src/media/description.ts';
import { timelineFrom, timelineOf, toTrimmed } from '../../../src/project/vided/timeline.ts';
import { videdFaults } from '../../support/vided.ts';
import {
  CUTS,
  describing,
  fullEdit,
  parse,
  planOf,
  read,
  RECT,
  vided,
  withBox,
  write,
  type Json,
} from './support.ts';

const HALF_FRAME = 1 / 60;
const near = (start: number, end: number) => ({
  start: expect.closeTo(start, 4),
  end: expect.closeTo(end, 4),
});
const rangeOf = (entry: Json, project?: Json) =>
  effectiveRange(read(vided([{ rect: RECT, ...entry }], project)).redactions[0]!);

const cutLists = fc
  .array(
    fc.record({
      gap: fc.nat(40),
      ticks: fc.integer({ min: 1, max: 55 }),
      speed: fc.constantFrom(1, 1, 2.5, 8),
    }),
    { minLength: 1, maxLength: 6 },
  )
  .map((runs) => {
    let at = 0;
    return runs.map(({ gap, ticks, speed }) => ({
      start: (at += gap) / 30,
      end: (at += ticks) / 30,
      speed,
      muted: speed > 1,
    }));
  });
const upTo = (most: number) => fc.nat(most * 1000).map((ms) => ms / 1000);

describe('reading Vided’s times', () => {
  test('they go through the timeline, and the selected times stay apart from the buffers', () => {
    const entry = {
      selected_start_seconds: 4,
      selected_end_seconds: 5,
      buffer_pre_seconds: 0.5,
      buffer_post_seconds: 0.25,
    };
    expect(read(vided([{ ...entry, rect: RECT }])).redactions[0]).toMatchObject({ start: 7, end: 8 });
    expect(rangeOf(entry)).toEqual(near(6.5 - HALF_FRAME, 8.25 + HALF_FRAME));
  });

  test('effective times win, with a notice where the selected ones reach further', () => {
    const entry = { start: 0.2, end: 6, effective_start_seconds: 1, effective_end_seconds: 2, rect: RECT };
    expect(rangeOf(entry)).toEqual(near(2 - HALF_FRAME, 3 + HALF_FRAME));
    expect(parse(vided([entry])).redactions.notices).toEqual([
      expect.stringContaining('effective times count'),
    ]);
  });

  test('a range that reaches an end of the video, or a join, takes in what was cut there', () => {
    expect(rangeOf({ start: 0, end: 11.5 })).toEqual(near(0, 20));
    expect(rangeOf({ start: 1, end: 3 }).end).toBeGreaterThan(6);
    expect(rangeOf({ start: 3, end: 5 }).start).toBeLessThan(4);
  });

  test('they are widened by as much as the real trimmed video is longer than its timeline', () => {
    const range = rangeOf({ start: 4, end: 5 }, { trimmed_video: { duration: 11.7 } });
    expect(range).toEqual(near(6.8 - HALF_FRAME, 8.2 + HALF_FRAME));
  });

  test('the recording’s length, which redactions.json starts with, is not taken for drift', () => {
    const documents = vided([{ start: 4, end: 5, rect: RECT }]);
    documents.redactions.video = { duration: 20 };
    expect(effectiveRange(read(documents).redactions[0]!)).toEqual(near(7 - HALF_FRAME, 8 + HALF_FRAME));
  });

  test('every frame of the trimmed video that a range names gets its mask', () => {
    fc.assert(
      fc.property(cutLists, fc.nat(1000), fc.nat(60), (cuts, pick, length) => {
        const { frames } = planOf(newEdit(), cuts);
        fc.pre(frames > 1);
        const first = pick % (frames - 1);
        const entry = { start: first / 30, end: (first + length) / 30, rect: RECT };
        const plan = planOf(read(vided([entry], { trim_timeline: { segments: timelineFrom(cuts) } })));
        for (let frame = first; frame <= Math.min(first + length, frames - 1); frame++) {
          expect(masksAt(plan, tickOfFrame(plan, frame))).toHaveLength(1);
        }
      }),
    );
  });
});

describe('reading Vided’s other fields', () => {
  test('settings, in each of their spellings', () => {
    const trim = {
      mode: 'Cut',
      margin: '100ms,0.5sec',
      smooth: 0.3,
      audio_threshold: '4%',
      vad: { manual_keep_ranges: [[1, 2], { start: 3, end: 4 }] },
    };
    const edit = read(
      vided([], { trim, render: { crf: 16, preset: 'medium' }, audio: { preset: 'Voice_Safe' } }),
    );
    expect(edit.trim).toMatchObject({
      mode: 'cut',
      marginBefore: 0.1,
      marginAfter: 0.5,
      smoothClip: 0.3,
      threshold: 0.04,
    });
    expect(edit.trim.vad.keepRanges).toEqual([
      { start: 1, end: 2 },
      { start: 3, end: 4 },
    ]);
    expect(edit).toMatchObject({
      quality: { crf: 16, preset: 'medium' },
      sound: { preset: 'voice-safe' },
      fixedSegments: CUTS,
    });
  });

  test('missing and repeated ids get new ones, and no redaction is dropped', () => {
    const entry = { start: 1, end: 2, rect: RECT };
    const edit = read(vided([entry, { ...entry, id: 'redaction_001' }, { ...entry, id: 'redaction_001' }]));
    expect(edit.redactions.map(({ id }) => id)).toEqual(['redaction_002', 'redaction_001', 'redaction_003']);
    expect(edit.lastId).toBe(3);
  });

  test('boxes follow pixels that are not square, and are refused for a video of another size', () => {
    const documents = vided([{ start: 1, end: 2, rect: RECT }]);
    documents.redactions.video = { width: 160, height: 180 };
    const wide = {
      ...describing(20),
      video: { stored: { width: 160, height: 180 }, rotation: 0 },
    } as Description;
    expect(read(documents, wide).redactions[0]!.path[0].rect).toEqual({ ...RECT, x: 80, w: 200 });
    expect(() => read(documents)).toThrow('its box is for a video of 160×180, but the recording is 320×180');
  });
});

describe('writing', () => {
  test('a full edit comes back whole, with or without a plan, and is valid for Vided', async () => {
    for (const edit of [newEdit(), fullEdit(), { ...fullEdit(), fixedSegments: CUTS }]) {
      for (const documents of [await write(edit), await write(edit, undefined, null)]) {
        expect(read(documents)).toEqual(edit);
        expect(videdFaults(documents)).toEqual([]);
      }
    }
  });

  test('a moving box is bounded, and a style that Vided lacks is solid', async () => {
    expect((await write(fullEdit())).redactions.redactions[0]).toMatchObject({
      rect: { x: 10, y: 10, w: 310, h: 110 },
      style: { type: 'solid', color: '#000000' },
    });
  });

  test('any redaction, be it wholly in a cut, is valid for Vided, covers as much there, and comes back', () =>
    fc.assert(
      fc.asyncProperty(cutLists, upTo(19), upTo(4), upTo(1), async (cuts, start, length, buffer) => {
        const edit = withBox(newEdit(), start, start + length, { bufferBefore: buffer, bufferAfter: 0 });
        const plan = planOf(edit, cuts);
        const documents = await write(edit, undefined, plan);
        expect(videdFaults(documents)).toEqual([]);
        expect(read(documents)).toEqual(edit);
        expect(await write(edit, documents, plan)).toEqual(documents);

        const { effective_start_seconds: from, effective_end_seconds: to } =
          documents.redactions.redactions[0];
        for (let frame = 0; frame < plan.frames; frame++) {
          const tick = tickOfFrame(plan, frame);
          if (masksAt(plan, tick).length === 0) continue;
          // Vided's frames are on the timeline's exact times, and Hushcut's up to half a frame from them.
          for (const time of [toTrimmed(timelineOf(plan), tick / 30), frame / 30]) {
            expect(time).toBeGreaterThanOrEqual(from - 1e-5);
            expect(time).toBeLessThanOrEqual(to + 1e-5);
          }
        }
      }),
    ));

  test('the screen quality comes back, until Vided’s render settings are edited', async () => {
    const documents = await write(newEdit());
    expect(read(documents).quality).toBe('screen');
    Object.assign(documents.project.render, { crf: 16, preset: 'medium' });
    expect(read(documents).quality).toEqual({ crf: 16, preset: 'medium' });
  });

  test('Vided’s own times and timeline stay as they were while nothing moves them', async () => {
    const entry = {
      id: 'a',
      selected_start_seconds: 4,
      selected_end_seconds: 5,
      effective_start_seconds: 3.5,
      effective_end_seconds: 5.5,
      rect: RECT,
    };
    const before = vided([entry], { trimmed_video: { duration: 11.63 } });
    const after = await write(withBox(read(before), 15, 16), before);
    expect(after.redactions.redactions[0]).toMatchObject(entry);
    expect(after.project).toMatchObject(before.project);
  });

  test('unknown fields survive at every depth, in Hushcut’s own objects too', async () => {
    const first = await write(fullEdit());
    const mark = (value: Json): Json => {
      if (Array.isArray(value)) return value.map(mark);
      if (typeof value !== 'object' || value === null) return value;
      return {
        ...Object.fromEntries(
          Object.entries(value).map(([key, item]) => [key, key === 'written' ? item : mark(item)]),
        ),
        later: [1],
      };
    };
    const marked = { project: mark(first.project), redactions: mark(first.redactions) };
    const edit: Edit = { ...read(marked), splits: [] };
    marked.project.hushcut.edit.splits = [];
    expect(await write(edit, marked)).toMatchObject(marked);
  });
});

describe('where Vided’s fields were edited since', () => {
  test('Hushcut’s own timeline is no cut list, but a changed one is', async () => {
    const documents = await write(fullEdit());
    expect(read(documents).fixedSegments).toBeNull();
    documents.project.trim_timeline.segments = timelineFrom(CUTS);
    expect(read(documents)).toMatchObject({
      fixedSegments: CUTS,
      overrides: [],
      bounds: { start: 0, end: null },
    });
    expect(read(documents).redactions).toEqual(fullEdit().redactions);
    expect(parse(documents).project.notices).toEqual([expect.stringContaining('cut list')]);
  });

  test('a changed trim setting, or a removed timeline, ends an imported cut list', async () => {
    const documents = await write(read(vided()));
    expect(read(documents).fixedSegments).toEqual(CUTS);
    const { project } = documents;
    expect(
      read({ ...documents, project: { ...project, trim_timeline: undefined } }).fixedSegments,
    ).toBeNull();
    project.trim.mode = 'cut';
    expect(read(documents)).toMatchObject({ fixedSegments: null, trim: { mode: 'cut' } });
  });

  test('times, box and style each win alone', async () => {
    const own = fullEdit().redactions[0]!;
    const edited = async (fields: Json) => {
      const documents = await write(fullEdit());
      Object.assign(documents.redactions.redactions[0], fields);
      return read(documents).redactions[0]!;
    };
    expect(await edited({ rect: RECT })).toEqual({ ...own, path: [{ time: own.start, rect: RECT }] });
    expect(await edited({ style: { type: 'solid', color: 'Red' } })).toEqual({
      ...own,
      style: { type: 'solid', color: '#ff0000' },
    });
    const longer = await edited({ effective_end_seconds: 8 });
    expect(effectiveRange(longer).end).toBeCloseTo(16 + HALF_FRAME, 4);
    expect(longer).toMatchObject({ path: own.path, style: own.style, label: own.label });
  });

  test('a label that is cleared stays cleared', async () => {
    const before = vided([{ id: 'a', label: 'Old', start: 1, end: 2, rect: RECT }]);
    const edit = read(before);
    const cleared = { ...edit, redactions: [{ ...edit.redactions[0]!, label: '' }] };
    expect(read(await write(cleared, before))).toEqual(cleared);
  });
});
