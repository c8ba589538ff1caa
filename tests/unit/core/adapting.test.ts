import { expect, test } from 'vitest';
import { withTrim } from '../../../src/edit/changes.ts';
import { newAppEdit, newEdit, type Edit } from '../../../src/edit/edit.ts';
import { playableHeight } from '../../../src/edit/levels.ts';
import { divide } from '../../../src/edit/parts.ts';
import { signalsWanted, type Signals } from '../../../src/edit/signals.ts';
import { Restarts } from '../../../src/media/probe/restarts.ts';

const CLOCK = { rate: { num: 30, den: 1 }, ticks: 300 };
const peaksOf = (at: (tick: number) => number) =>
  Float32Array.from({ length: CLOCK.ticks }, (_, tick) => at(tick));
const speechUntil = (seconds: number) =>
  Float32Array.from({ length: 313 }, (_, window) => Number(window * 0.032 < seconds));
const keptUntil = (edit: Edit, signals: Signals) => divide(edit, signals, CLOCK).parts[0]!.end;

test('a soft ending is kept in the app, and cut as Vided does elsewhere', () => {
  const peaks = peaksOf((tick) => (tick < 60 ? 0.3 : tick < 69 ? 0.012 : 0.004));
  expect([newEdit(), newAppEdit()].map((edit) => keptUntil(edit, { peaks }))).toEqual([66, 70]);
  expect(keptUntil(withTrim(newAppEdit(), { marginAfter: 0.1 }), { peaks, speech: speechUntil(2) })).toBe(63);
});

test('speech detection is picked where noise fills the pauses, until the user names a detector', () => {
  const signals = {
    peaks: peaksOf((tick) => (tick < 120 || tick % 5 === 0 ? 0.3 : 0.004)),
    speech: speechUntil(4),
  };
  const notice = (edit: Edit, known = signals) => divide(edit, known, CLOCK).notice?.kind;
  expect(signalsWanted(newEdit().trim, { peaks: signals.peaks }, CLOCK)).toContain('speech');
  expect([notice(newAppEdit()), notice(newEdit())]).toEqual(['speech-picked', 'noisy']);
  expect(keptUntil(newAppEdit(), signals)).toBeLessThan(135);
  expect(keptUntil(newEdit(), signals)).toBe(300);
  expect(keptUntil(withTrim(newAppEdit(), { detector: 'audio' }), signals)).toBe(300);
  // Music with no talker is the point of its recording.
  expect(notice(newAppEdit(), { ...signals, speech: speechUntil(0) })).toBeUndefined();
});

test('a clock starts again only where every stream jumps', () => {
  const restarts = new Restarts();
  const packets = [
    [0, 0],
    [1, 0],
    [1, 8],
    [1, 16],
    [0, 16],
    [1, 0.1],
    [0, 0],
    [0, 900],
    [1, 900],
  ];
  packets.forEach(([stream, time], index) => restarts.add(stream!, time!, 100 * index));
  expect(restarts.joins()).toEqual([500, 700]);
});

test('a picture past level 5.2 is offered a height that players take', () => {
  expect(playableHeight({ width: 3840, height: 2160 }, 60)).toBeNull();
  expect(playableHeight({ width: 5120, height: 2880 }, 60)).toBe(2160);
  expect(playableHeight({ width: 7680, height: 2160 }, 30)).toBe(1440);
});
