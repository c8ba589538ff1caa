import { quarriesOf, withoutEchoes, coverOfSpan, type Located } from '../../secrets/follow/locate.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { findSecrets } from '../../secrets/kinds/secrets.ts';
import { areaOf, meet, padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../../secrets/screen/grey.ts';
import { LineImage } from '../../secrets/read/line-memory.ts';
import { findLines } from '../../secrets/read/lines.ts';
import { Reader, readLine } from '../../secrets/read/reader.ts';
import { placeOf, wordsOf, type TextLine } from '../../secrets/read/text.ts';
import type { Found } from '../../edit/findings.ts';
import { sightingOf } from '../../edit/sighting.ts';
import { formatTime, framesPerSecond, secondsOf, type Rate } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import { openRecogniser } from '../../media/measure/recognise.ts';
import type { Report } from '../bridge.ts';
import { appearancesOf } from './follow-worker.ts';
import { withGreyFrames } from './grey-frames.ts';
import { throttled } from '../throttle.ts';

/** How many of the stretches that were too busy to read are named. */
const MOST_NAMED = 5;

/** All the text of a recording. It holds secrets, so it is only ever kept in memory. */
export interface RecordingText {
  lines: TextLine[];
  /** What could not be read, in words for the user. */
  notices: string[];
}

/** `onFrame` sees each frame before it is read. */
export async function readText(
  recording: Recording,
  toPage: Report,
  onFrame?: (frame: Grey, tick: number) => void,
): Promise<RecordingText> {
  const report = throttled(toPage);
  const { rate, ticks } = recording.description;
  const reader = new Reader(await openRecogniser(), framesPerSecond(rate));
  return withGreyFrames(recording, async (frames) => {
    for (let tick = 0; tick < ticks; tick++) {
      const frame = await frames.at(tick);
      onFrame?.(frame, tick);
      await reader.show(frame.held ? null : frame, tick);
      report('Reading the screen', tick / ticks);
    }
    const { lines, skipped } = await reader.finish();
    const times = skipped.slice(0, MOST_NAMED).map(({ start }) => formatTime(secondsOf(start, rate)));
    const more = skipped.length > MOST_NAMED ? ` and ${skipped.length - MOST_NAMED} more times` : '';
    const busy = `Text flashed by too fast for all of it to be read at ${times.join(', ')}${more}. Look at that yourself.`;
    return { lines, notices: [...frames.notices(), ...(skipped.length > 0 ? [busy] : [])] };
  });
}

function foundOf({ secret: { kind, hint }, appearances }: Located, rate: Rate): Found {
  const views = appearances.flatMap(({ stops, end }) =>
    stops.map(({ tick, rect, kind }, index) => {
      const ticks = (stops[index + 1]?.tick ?? end) - tick;
      return {
        time: secondsOf(tick + (ticks >> 1), rate),
        rect,
        worth: areaOf(rect) * (kind === 'exact' ? ticks : 0.01),
      };
    }),
  );
  const { time, rect } = views.reduce((best, view) => (view.worth > best.worth ? view : best));
  return {
    kind,
    hint,
    clearest: { time, rect },
    sightings: appearances.map((each) => sightingOf(each, rate)),
  };
}

/** Finds what is wanted in a recording's text, and follows each find through every frame. */
export function locate(
  recording: Recording,
  lines: TextLine[],
  wanted: Wanted,
  toPage: Report,
): Promise<Found[]> {
  const report = throttled(toPage);
  const { rate } = recording.description;
  return withGreyFrames(recording, async (frames) => {
    const quarries = await quarriesOf(
      findSecrets(lines, wanted),
      (tick) => frames.at(tick),
      framesPerSecond(rate),
    );
    const appearances = await appearancesOf(recording, frames, quarries, (share) =>
      report('Following what was found', share),
    );
    return withoutEchoes(quarries, appearances).map((located) => foundOf(located, rate));
  });
}

/** A box for the words that an area touches in each line of a frame. */
export async function wordsAt(recording: Recording, tick: number, area: Rect): Promise<Rect[]> {
  const recognise = await openRecogniser();
  return withGreyFrames(recording, async (frames) => {
    const frame = await frames.at(tick);
    const boxes: Rect[] = [];
    for (const rect of findLines(frame, padded(area, 2))) {
      const reading = await readLine(recognise, new LineImage(frame, rect), rect);
      const line = { id: 0, tick, rect, firstSeen: tick, lastSeen: tick, below: [], beside: [], ...reading };
      const touched = wordsOf(line).filter((word) => meet(padded(placeOf(word), 0, 2), area));
      const [first, last] = [touched[0], touched.at(-1)];
      if (first && last) boxes.push(coverOfSpan({ line, start: first.start, end: last.end }));
    }
    return boxes;
  });
}
