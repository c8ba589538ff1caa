import type { Found } from '../../edit/findings.ts';
import { sightingOf, type Sighting } from '../../edit/sighting.ts';
import { meet, padded, type Rect } from '../../geometry/rect.ts';
import { nearestTick, secondsOf, type Rate } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import { locateSkipped, type Located } from '../../secrets/follow/locate.ts';
import { joined } from '../../secrets/follow/partial.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import { isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import { lineImage } from '../../secrets/read/line-image.ts';
import { findLines } from '../../secrets/read/lines.ts';
import { coverOfSpan, placeOf, unreadLine, wordsOf } from '../../secrets/read/text.ts';
import type { Report } from '../bridge.ts';
import { withGreyFrames } from './grey-frames.ts';
import { runPass } from './pass.ts';
import { Readers } from './readers.ts';
import { secretsIn } from './secrets-in.ts';
import { Snapshots } from './snapshots.ts';
import { withStages } from './stages.ts';
import { storedPass, storePass, type Passed } from './stored-pass.ts';

export function sightingsOf({ appearances, sourceOf }: Located, rate: Rate): Sighting[] {
  return appearances.map((appearance) => sightingOf(appearance, rate, sourceOf(appearance)));
}

/** Finds what is wanted in a recording that has been gone through, with its place on every frame. */
export async function search(transcript: Transcript, rate: Rate, wanted: Wanted): Promise<Found[]> {
  const secrets = await secretsIn(transcript, wanted, true);
  // A word that shows nowhere else is not worth blanking a flood for.
  const skipped = wanted.shapes || secrets.length > 0 ? locateSkipped(transcript) : null;
  return [
    ...secrets,
    ...(skipped ? [{ ...skipped, kind: 'unread', reason: 'could hold a secret', hint: '…' } as const] : []),
  ].map((located) => {
    const { start, end, rect } = located.clearest;
    const clearest = { time: secondsOf((start + end - 1) >> 1, rate), rect };
    const sightings = sightingsOf(located, rate).sort((a, b) => a.start - b.start);
    return { kind: located.kind, reason: located.reason, hint: located.hint, clearest, sightings };
  });
}

/** A resumed pass starts this many seconds early, so that whatever was on screen at the break is read by both. */
const OVERLAP_SECONDS = 2;
const STEP = 'Looking for secrets';

/** With `onInterim`, which hears what is found so far, the pass is stored as it goes, and a stored one is taken up. */
export async function scan(
  recording: Recording,
  wanted: Wanted,
  report: Report,
  onInterim?: (found: Found[]) => void,
): Promise<Passed & { found: Found[] }> {
  const { rate, ticks } = recording.description;
  const stored = onInterim && (await storedPass(recording));
  const earlier = stored?.faces || !isWantedKind('face', wanted) ? stored : undefined;
  const faces = earlier?.faces ?? isWantedKind('face', wanted);
  const done = earlier?.transcript.ticks ?? 0;
  if (earlier && done === ticks) return { ...earlier, found: await search(earlier.transcript, rate, wanted) };

  const passedWith = (later: Transcript, notices: string[] = []): Passed => ({
    transcript: joined(earlier?.transcript, later),
    notices,
    faces,
  });
  const snapshots =
    onInterim &&
    new Snapshots(async (snapshot) => {
      const passed = passedWith(snapshot);
      await storePass(recording, passed);
      onInterim(await search(passed.transcript, rate, wanted));
    });
  const start = Math.max(0, done - nearestTick(OVERLAP_SECONDS, rate));
  report(STEP, start / ticks);
  const { transcript, notices } = await withStages((stages) =>
    runPass(stages, recording, {
      step: STEP,
      report: (step, share) => report(step, (start + share * (ticks - start)) / ticks),
      stretch: { start, end: ticks },
      faces,
      snapshots,
    }),
  );
  await snapshots?.close();
  const passed = passedWith(transcript, notices);
  if (onInterim) await storePass(recording, passed);
  return { ...passed, found: await search(passed.transcript, rate, wanted) };
}

/** A box for the words that an area touches in each line of a frame. */
export async function wordsAt(recording: Recording, tick: number, area: Rect): Promise<Rect[]> {
  const readers = new Readers();
  const lines = await withGreyFrames(recording, async (frames) => {
    const frame = await frames.at(tick);
    return findLines(frame, padded(area, 2)).map((rect, id) => {
      const line = unreadLine(id, tick, rect);
      readers.read(line, lineImage(frame, rect), 0);
      return line;
    });
  });
  await readers.catchUp(true, () => undefined).finally(() => readers.close());
  return lines.flatMap((line) => {
    const touched = wordsOf(line).filter((word) => meet(padded(placeOf(word), 0, 2), area));
    const [first, last] = [touched[0], touched.at(-1)];
    return first && last ? [coverOfSpan({ line, start: first.start, end: last.end })] : [];
  });
}
