/** Transcripts of a part of a recording: a copy of one that is still being made, and two joined into one. */
import type { Track } from './track.ts';
import type { Transcript } from './transcript.ts';

/** A copy that the tracker's further work leaves alone. Its lines are in the same order. */
export function snapshotOf(live: Transcript): Transcript {
  const closed = (tracks: Track[]): Track[] =>
    tracks.map((track) => ({ ...track, stops: [...track.stops], end: Math.min(track.end, live.ticks) }));
  return {
    ...live,
    lines: live.lines.map((line) => ({
      ...line,
      tracks: closed(line.tracks),
      below: [],
      beside: [],
      under: [],
    })),
    changes: [...live.changes],
    boxes: live.boxes.map(closed),
    faces: structuredClone(live.faces),
  };
}

/**
 * `later` starts a little before `earlier` ends. What shows in between is in both, so each has a track that takes over
 * where the other's ends. Both have their layout.
 */
export function joined(earlier: Transcript | undefined, later: Transcript): Transcript {
  if (!earlier) return later;
  const shift = earlier.lines.reduce((most, { id }) => Math.max(most, id + 1), 0);
  const shifted = (ids: number[]): number[] => ids.map((id) => id + shift);
  // Each part numbers its faces from the start.
  const faceName = (name: string): string => `${earlier.ticks}/${name}`;
  return {
    ...later,
    lines: [
      ...earlier.lines,
      ...later.lines.map(({ id, below, beside, under, ...line }) => ({
        ...line,
        ...{ id: id + shift, below: shifted(below), beside: shifted(beside), under: shifted(under) },
      })),
    ],
    unread: [...earlier.unread, ...later.unread],
    skipped: [...earlier.skipped, ...later.skipped],
    changes: [...earlier.changes, ...later.changes.filter(({ tick }) => tick >= earlier.ticks)],
    boxes: [...earlier.boxes, ...later.boxes],
    pictures: [
      ...earlier.pictures,
      ...later.pictures.map(({ box, name, ...picture }) => ({
        ...picture,
        box: box + earlier.boxes.length,
        name: picture.kind === 'face' ? faceName(name) : name,
      })),
    ],
    faces: [...earlier.faces, ...later.faces.map((face) => ({ ...face, name: faceName(face.name) }))],
  };
}
