/** From a transcript to where the content of each of the user's boxes shows. */
import { moved, roundedOut, shareOf, wholeOf } from '../../geometry/rect.ts';
import type { Hit } from '../kinds/hit.ts';
import { findSecrets } from '../kinds/secrets.ts';
import { placeOf, wordsOf, type TextLine } from '../read/text.ts';
import { locateAll, type Located } from './locate.ts';
import { regionOfSpan, TAKEN_OVER, type Region } from './placements.ts';
import { placed } from './pose.ts';
import { shownLines } from './shown-lines.ts';
import type { Stop, Track } from './track.ts';
import type { DrawnBox, Transcript } from './transcript.ts';

/** A shorter text in a box is followed only as part of the box, since it means little elsewhere. */
const TELLING_TEXT = 8;

/** The words that a box holds, line by line. */
function wordsUnder({ rect }: DrawnBox, shown: { stop: Stop; line: TextLine }[]): Hit[] {
  return shown.flatMap(({ stop, line }): Hit[] => {
    const inside = wordsOf(line).filter(
      (word) => shareOf(rect, placed(moved(placeOf(word), -line.rect.x, -line.rect.y), stop)) >= TAKEN_OVER,
    );
    const [first, last] = [inside[0], inside.at(-1)];
    return stop.exact && first && last
      ? [{ kind: 'custom', reason: 'in your box', spans: [{ line, start: first.start, end: last.end }] }]
      : [];
  });
}

export function regionOfBox({ rect, tick, home }: DrawnBox, tracks: Track[]): Region {
  return {
    tracks,
    ink: wholeOf({ width: home.w, height: home.h }),
    cover: roundedOut(moved(rect, -home.x, -home.y)),
    unit: Math.min(home.w, home.h),
    width: home.w,
    isBox: true,
    source: { tick, rect: home },
  };
}

/** A box is followed by its pixels, and the text in it as a secret is. */
export function locateBoxes(transcript: Transcript, boxes: DrawnBox[]): (Located | null)[] {
  const shown = shownLines(transcript);
  const items = boxes.map((box, index) => {
    const marked = wordsUnder(box, shown.at(box.tick));
    const telling = marked.filter(({ spans: [span] }) => span && span.end - span.start >= TELLING_TEXT);
    const secrets = findSecrets(
      transcript.lines,
      { shapes: false, words: [], patterns: [] },
      { marked: telling },
    );
    return [
      regionOfBox(box, transcript.boxes[index] ?? []),
      ...secrets.flatMap(({ spans }) => spans.map(regionOfSpan)),
    ];
  });
  return locateAll(items, transcript, true);
}
