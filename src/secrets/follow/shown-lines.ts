/** Which lines are on screen at a tick, and which of them are neighbours. */
import { RangeIndex } from '../../geometry/range-index.ts';
import { linkNeighbours } from '../layout/neighbours.ts';
import { boundsOf } from './match.ts';
import { stretchesOf, type Stop } from './track.ts';
import type { TrackedLine, Transcript } from './transcript.ts';

export function shownLines({
  lines,
}: Transcript): RangeIndex<{ start: number; end: number; stop: Stop; line: TrackedLine }> {
  return new RangeIndex(
    lines.flatMap((line) => line.tracks.flatMap(stretchesOf).map((stretch) => ({ ...stretch, line }))),
  );
}

/** Drops the lines that hold no text, and links the rest. Call it once the readings are in. */
export function withLayout(transcript: Transcript): Transcript {
  const lines = transcript.lines.filter(({ text }) => text);
  const shown = shownLines({ ...transcript, lines });
  for (const tick of new Set(lines.map((line) => line.tick))) {
    const whole = shown.at(tick).filter(({ stop }) => stop.kind === 'whole');
    linkNeighbours(
      whole.map(({ line, stop }) => ({ line, rect: boundsOf(stop) })),
      (line) => line.tick === tick,
    );
  }
  return { ...transcript, lines };
}
