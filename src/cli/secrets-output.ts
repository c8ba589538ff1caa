// How findings and leaks are printed.
import type { Finding } from '../edit/findings.ts';
import { LEAK_CAUSES, type Leak } from '../edit/leaks.ts';
import { formatTime } from '../geometry/time.ts';

export function timesOf({ start, end }: { start: number; end: number }): string {
  return `${formatTime(start, 2)}–${formatTime(end, 2)}`;
}

function rounded(seconds: number): number {
  return Number(seconds.toFixed(6));
}

export function findingJson(
  { id, kind, hint, reason, clearest, sightings, spoken }: Finding,
  status: string,
): unknown {
  return {
    ...{ id, kind, hint, reason, status },
    seen: { time: rounded(clearest.time), rect: clearest.rect },
    times:
      spoken?.map((time) => ({ ...time, unsure: [] })) ??
      sightings.map(({ start, end, unsure }) => ({ start, end, unsure })),
    ...(spoken && { spoken: true }),
  };
}

export function pagedFindingJson({ id, kind, hint, reason, sightings }: Finding): unknown {
  return {
    id,
    kind,
    hint,
    reason,
    status: 'accepted',
    pages: [...new Set(sightings.map(({ start }) => start))],
  };
}

export function leakJson({ cause, witness, title, start, end, seen, sourceTime }: Leak): unknown {
  return {
    ...{ cause, witness, title, start: rounded(start), end: rounded(end) },
    seen: { time: rounded(seen.time), source_time: rounded(sourceTime), rect: seen.rect },
  };
}

export function describeLeak(leak: Leak): string {
  return `${timesOf(leak)}: ${LEAK_CAUSES[leak.cause].toLowerCase()}: ${leak.title}`;
}
