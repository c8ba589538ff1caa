/** Listens to a finished file wherever its plan has a bleep or a mute. */
import type { Leak } from '../../edit/leaks.ts';
import type { Plan } from '../../edit/plan.ts';
import { finderOf } from '../../edit/script.ts';
import { toOutputTime, toSourceTime } from '../../edit/time-map.ts';
import { clip } from '../../geometry/ranges.ts';
import { secondsOf } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import { describeRecording } from '../analyse/describe.ts';
import { inAnalysisWorker } from '../workers.ts';

/** Encoders and time-stretching spread a sound over this many seconds, and MP3 starts late by nearly as much. */
const SPREAD = 0.07;

export async function soundLeaks(
  signal: AbortSignal,
  recording: Recording,
  file: Blob,
  plan: Plan,
): Promise<Leak[]> {
  const silencesOn = finderOf(plan.soundRedactions);
  const stretches = plan.segments.flatMap(({ firstTick, ticks }) => {
    const kept = { start: secondsOf(firstTick, plan.rate), end: secondsOf(firstTick + ticks, plan.rate) };
    return clip(silencesOn(kept), kept).map(({ id, label, start, end }) => ({
      title: label || id,
      start: toOutputTime(plan, start) + SPREAD,
      end: toOutputTime(plan, end) - SPREAD,
    }));
  });
  if (stretches.length === 0) return [];
  const name = 'the finished file';
  const description = await describeRecording(signal, file, name);
  if (description.audio.length === 0) return [];
  const heard = await inAnalysisWorker(signal, (worker) =>
    worker.audibleIn({ ...recording, file, name, description }, stretches),
  );
  return stretches.flatMap(({ title }, index): Leak[] => {
    const time = heard[index];
    if (!time) return [];
    const seen = { time: time.start, rect: { x: 0, y: 0, w: 0, h: 0 } };
    return [
      { cause: 'audible', witness: 'plan', title, ...time, seen, sourceTime: toSourceTime(plan, time.start) },
    ];
  });
}
