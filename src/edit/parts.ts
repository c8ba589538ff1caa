import { busyRanges } from '../silence/activity.ts';
import { clip, invert, lastAtOrBefore, type Range } from '../geometry/ranges.ts';
import type { Action, Edit } from './edit.ts';
import { hear, isSilent, type Signals } from './signals.ts';
import { nearestTick, nearestTicks, secondsOf, type Clock } from '../geometry/time.ts';
import type { TrimSettings } from './trim.ts';

/** A run of ticks with one fate. The parts of a recording follow each other without a gap. */
export interface Part extends Range {
  action: Action;
  /** 1 unless the action is `speed`. */
  speed: number;
  muted: boolean;
  /** Whether the user decided it, by an override or the bounds. */
  manual: boolean;
}

/** Why the cuts are not what the settings alone would give. */
export type TrimNotice =
  { kind: 'no-sound' | 'all-silent' | 'noisy' | 'speech-picked' } | { kind: 'quiet-speech'; seconds: number };

export interface Division {
  parts: Part[];
  notice: TrimNotice | null;
}

function part(range: Range, action: Action, trim: TrimSettings, manual = false): Part {
  const fast = action === 'speed';
  const { start, end } = range;
  return { start, end, action, speed: fast ? trim.silentSpeed : 1, muted: fast && trim.muteSilence, manual };
}

/** Lays one part over a gapless list, in place. */
export function overlay(parts: Part[], top: Part): void {
  const [inside] = clip([top], { start: 0, end: parts.at(-1)?.end ?? 0 });
  if (!inside) return;
  const first = lastAtOrBefore(parts, inside.start, ({ start }) => start);
  const last = lastAtOrBefore(parts, inside.end - 1, ({ start }) => start);
  const covered = parts.slice(first, last + 1);
  const before = clip(covered, { start: 0, end: inside.start });
  const after = clip(covered, { start: inside.end, end: Infinity });
  parts.splice(first, covered.length, ...before, inside, ...after);
}

function silenceAction(silence: Range, trim: TrimSettings, { rate }: Clock): Action {
  if (trim.mode !== 'hybrid') return trim.mode;
  return secondsOf(silence.end - silence.start, rate) >= trim.longSilence - 1e-9 ? 'speed' : 'cut';
}

function detect(edit: Edit, signals: Signals, clock: Clock): Division {
  const { trim } = edit;
  const whole = { start: 0, end: clock.ticks };
  const parts = [part(whole, 'keep', trim)];
  if (edit.fixedSegments) {
    overlay(parts, part(whole, 'cut', trim));
    for (const { speed, muted, ...range } of edit.fixedSegments) {
      const action = speed === 1 ? 'keep' : 'speed';
      overlay(parts, { ...nearestTicks(range, clock.rate), action, speed, muted, manual: false });
    }
    return { parts, notice: null };
  }
  if (trim.mode === 'keep') return { parts, notice: null };
  if (signals.peaks && isSilent(signals.peaks)) return { parts, notice: { kind: 'no-sound' } };
  const hearing = hear(trim, signals, clock);
  if (!hearing) return { parts, notice: null };
  if (clip(hearing.runs, whole).length === 0) return { parts, notice: { kind: 'all-silent' } };

  const busy = trim.busyScreen !== 'ignore' && signals.activity ? busyRanges(signals.activity) : [];
  const busyTicks = busy.map((range) => nearestTicks(range, clock.rate));
  for (const silence of invert(hearing.runs, whole)) {
    overlay(parts, part(silence, silenceAction(silence, trim, clock), trim));
    if (trim.busyScreen === 'ignore') continue;
    const touching = (time: number): number => lastAtOrBefore(busyTicks, time, ({ start }) => start);
    const near = busyTicks.slice(Math.max(0, touching(silence.start)), touching(silence.end) + 1);
    for (const range of clip(near, silence)) overlay(parts, part(range, trim.busyScreen, trim));
  }
  if (hearing.isNoisy) return { parts, notice: { kind: trim.picksDetector ? 'speech-picked' : 'noisy' } };
  const seconds = hearing.rescuedSeconds;
  return { parts, notice: seconds > 0 ? { kind: 'quiet-speech', seconds } : null };
}

function joinAlike(parts: Part[]): Part[] {
  const joined: Part[] = [];
  for (const next of parts) {
    const last = joined.at(-1);
    const alike =
      last && (['action', 'speed', 'muted', 'manual'] as const).every((key) => last[key] === next[key]);
    if (alike) last.end = next.end;
    else joined.push({ ...next });
  }
  return joined;
}

/** Divides the recording by what the detector found and what the user decided. Unmeasured, it is kept whole. */
export function divide(edit: Edit, signals: Signals, clock: Clock): Division {
  const { parts: detected, notice } = detect(edit, signals, clock);
  const decide = (range: Range, action: Action): void =>
    overlay(detected, part(nearestTicks(range, clock.rate), action, edit.trim, true));
  for (const override of edit.overrides) decide(override, override.action);
  decide({ start: 0, end: edit.bounds.start }, 'cut');
  if (edit.bounds.end !== null) decide({ start: edit.bounds.end, end: Infinity }, 'cut');

  const parts = joinAlike(detected);
  for (const split of edit.splits) {
    const tick = nearestTick(split, clock.rate);
    const divided = partAt(parts, tick);
    if (divided) overlay(parts, { ...divided, start: tick });
  }
  return { parts, notice };
}

export function partAt(parts: readonly Part[], tick: number): Part | undefined {
  const found = parts[lastAtOrBefore(parts, tick, ({ start }) => start)];
  return found && tick < found.end ? found : undefined;
}
