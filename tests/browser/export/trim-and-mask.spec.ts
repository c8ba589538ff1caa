import { readFileSync } from 'node:fs';
import { ENGINES } from '../../../src/edit/output.ts';
import { masksAt } from '../../../src/edit/plan.ts';
import { outputDuration, tickOfFrame } from '../../../src/edit/time-map.ts';
import { DEFAULT_TRIM } from '../../../src/edit/trim.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import { detail, frameNumber, frames, peak, probe, samples, synthetic } from '../../support/media.ts';

const STILL = { x: 20, y: 20, w: 80, h: 40 };
const BRIEF = { x: 121, y: 21, w: 61, h: 31 };
const ERASED = { x: 0, y: 80, w: 60, h: 30 };

for (const engine of ENGINES)
  test(`${engine}: an export shows the planned frames, each with its masks, and the badge`, async ({
    open,
  }) => {
    const opened = await open(synthetic());
    const edit = editWith(
      { badge: { ...DEFAULT_TRIM.badge, enabled: true, minSeconds: 0.2 } },
      { rect: STILL },
      { rect: BRIEF, start: 1, end: 3.5, style: { type: 'solid', color: '#d02060' } },
      { rect: ERASED, start: 3, end: 5, style: { type: 'erase' } },
      {
        path: [
          { time: 0, rect: { x: 100, y: 120, w: 40, h: 30 } },
          { time: 4, rect: { x: 250, y: 70, w: 60, h: 40 } },
        ],
      },
    );
    const plan = await opened.plan(edit);
    expect(plan.parts.map(({ action }) => action)).toEqual(['keep', 'cut', 'keep', 'speed', 'keep']);
    const { path, notices } = await opened.export(edit, { engine });
    expect(notices).toEqual([]);

    const shown = frames(path);
    expect(shown.map(frameNumber)).toEqual(shown.map((_, frame) => tickOfFrame(plan, frame)));
    expect(shown).toHaveLength(plan.frames);
    for (const picture of shown) {
      const tick = frameNumber(picture);
      for (const { id, rect } of masksAt(plan, tick))
        expect(detail(picture, rect), `${id} at ${tick}`).toBeLessThan(6);
      expect(detail(picture, STILL)).toBeLessThan(6);
      expect(detail(picture, BRIEF) < 6, `solid at ${tick}`).toBe(tick >= 30 && tick < 105);
      expect(detail(picture, ERASED) < 6, `erase at ${tick}`).toBe(tick >= 90 && tick < 150);
      const fast = plan.parts.some(
        ({ action, start, end }) => action === 'speed' && tick >= start && tick < end,
      );
      expect(detail(picture, { x: 282, y: 9, w: 28, h: 2 }) < 40, `badge at ${tick}`).toBe(fast);
    }
    const { data, width } = frames(path, 'rgb24')[40]!;
    const at = 3 * (35 * width + 150);
    for (const [channel, value] of [0xd0, 0x20, 0x60].entries())
      expect(Math.abs(data[at + channel]! - value)).toBeLessThan(5);

    const { streams, format } = probe(path);
    expect(streams.map((stream) => stream.codec_name)).toEqual(['h264', 'aac']);
    expect(streams[0]).toMatchObject({
      pix_fmt: 'yuv420p',
      color_space: 'bt709',
      color_primaries: 'bt709',
      avg_frame_rate: '30/1',
    });
    expect(Number(format.duration)).toBeCloseTo(outputDuration(plan), 1);
    const bytes = readFileSync(path);
    expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));

    // The last tone starts at 7 s in the recording.
    const last = plan.segments.at(-1)!;
    const onset = 7 + (last.firstFrame - last.firstTick) / 30;
    const sound = samples(path);
    expect(peak(sound, onset - 0.5, onset - 0.004)).toBeLessThan(0.05);
    expect(peak(sound, onset, onset + 0.004)).toBeGreaterThan(0.3);
  });
