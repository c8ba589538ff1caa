/** The first stage of a pass over a video: it decodes each frame, once, and hands on only what has changed. */
import { transfer } from 'comlink';
import type { Range } from '../../geometry/ranges.ts';
import type { Rect } from '../../geometry/rect.ts';
import { framesPerSecond } from '../../geometry/time.ts';
import type { Recording } from '../../media/description.ts';
import type { Grey } from '../../secrets/screen/grey.ts';
import { bytesOf, Screen, type Change } from '../../secrets/screen/screen.ts';
import { GreyFrames } from './grey-frames.ts';

/** A batch ends at this many ticks or bytes. */
const BATCH = { ticks: 30, bytes: 8e6 };

/** Sees each whole frame on its way. */
export interface Onlooker<Result> {
  see(frame: Grey, tick: number, changed: Rect[]): void;
  finish(): Promise<Result>;
}

export interface ChangeSource<Brief, Result> {
  /** Starts on a stretch of ticks. After `finish`, it can start on another. */
  open(recording: Recording, stretch: Range, brief?: Brief): void;
  /** The changes of the next ticks, or none at the end. Calls are answered in order. */
  next(): Promise<Change[]>;
  finish(): Promise<{ notices: string[]; seen: Result | undefined }>;
}

export function changeSource<Brief, Result>(
  onlookerFor: (recording: Recording, brief: Brief) => Promise<Onlooker<Result>>,
): ChangeSource<Brief, Result> {
  let pass: {
    frames: GreyFrames;
    screen: Screen;
    ticks: number;
    onlooker: Promise<Onlooker<Result>> | undefined;
  };
  let last: Promise<unknown> = Promise.resolve();
  let tick = 0;

  async function batch(): Promise<Change[]> {
    const onlooker = await pass.onlooker;
    const changes: Change[] = [];
    for (let bytes = 0; tick < pass.ticks && changes.length < BATCH.ticks && bytes < BATCH.bytes; tick++) {
      const frame = await pass.frames.at(tick);
      const change = pass.screen.show(frame, tick, frame.held);
      onlooker?.see(frame, tick, change.areas);
      changes.push(change);
      bytes += bytesOf(change.patches);
    }
    return transfer(
      changes,
      changes.flatMap(({ patches }) => patches.map(({ pixels }) => pixels.data.buffer)),
    );
  }

  return {
    open(recording, { start, end: ticks }, brief) {
      const { rate } = recording.description;
      tick = start;
      const onlooker = brief === undefined ? undefined : onlookerFor(recording, brief);
      pass = {
        frames: new GreyFrames(recording),
        screen: new Screen(framesPerSecond(rate)),
        ticks,
        onlooker,
      };
    },
    next: () => (last = last.then(batch)) as Promise<Change[]>,
    async finish() {
      await last;
      await pass.frames.close();
      return { notices: pass.frames.notices(), seen: await (await pass.onlooker)?.finish() };
    },
  };
}
