import { RangeIndex } from '../../geometry/range-index.ts';
import { intersection, meet, padded } from '../../geometry/rect.ts';
import { valueOf, type Hit } from '../kinds/hit.ts';
import { fold } from '../read/likeness.ts';
import { placeOf } from '../read/text.ts';
import { boundsOf } from './match.ts';
import { isWhole, placementsOf, regionOfSpan, TAKEN_OVER } from './placements.ts';
import { placed } from './pose.ts';
import type { TrackedLine, Transcript } from './transcript.ts';

/** Below this confidence, a reading that differs from another of the same place is a misreading. */
const DOUBTFUL = 0.9;
/** A line that is this much higher than another reading of it has the pointer on it. */
const POINTED = 1.25;

function isEndOf(piece: Hit, whole: Hit): boolean {
  return fold(valueOf(whole)).endsWith(fold(valueOf(piece)));
}

/** Readings are of one thing where the track of one lies on the other as that is read. */
export function twinsOf(hits: Hit[], transcript: Transcript): [Hit, Hit][] {
  const spans = hits.flatMap((hit) => hit.spans.map((span) => ({ hit, span })));
  const index = new RangeIndex(
    spans.flatMap(({ hit, span }) =>
      placementsOf(regionOfSpan(span), transcript)
        .flat()
        .flatMap((each) => (each && !each.unsure ? [{ ...each, hit }] : [])),
    ),
  );
  return spans.flatMap(({ hit, span }) => {
    const line = span.line as TrackedLine;
    const place = placeOf(span);
    const middle = padded(place, 0, -0.45 * place.h);
    return index.at(line.tick).flatMap((placement): [Hit, Hit][] => {
      const { hit: other, region, stop, rect } = placement;
      if (other === hit) return [];
      // The end of a value that has wrapped, while its start still shows where it was.
      if (span.start === 0 && !isWhole(placement) && stop.kind === 'part' && isEndOf(hit, other))
        return [[other, hit]];
      if (!meet(rect, middle)) return [];
      const matched = intersection(boundsOf(stop), placed(region.ink, stop));
      const length = intersection(matched, { ...place, y: matched.y }).w;
      const isDoubtful = !line.settled || line.confidence < DOUBTFUL || place.h > POINTED * matched.h;
      const isAll = length >= TAKEN_OVER * Math.min(place.w, region.ink.w * stop.scale);
      return isAll && (stop.exact || isDoubtful || (stop.columns.length === 1 && stop.ends))
        ? [[other, hit]]
        : [];
    });
  });
}
