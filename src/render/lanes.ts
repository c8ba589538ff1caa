import { pictureOf, videoOf } from '../media/description.ts';
import { frameCost, type Chunk } from './chunks.ts';
import type { Engine, EngineSetup } from './engine.ts';
import { FfmpegEngine, needsFeed } from './ffmpeg/ffmpeg-engine.ts';
import { WebCodecsEngine } from './webcodecs/webcodecs-engine.ts';

/** The threaded core's fixed 1 GiB does not hold the frames of a larger picture. */
const THREADED_PIXELS = 4096 * 2304;

/** For each lane beyond the first, this many of the last chunks are put in another order. */
const REORDERED = 6;

/** The work of a chunk, in frames. */
export function costOf(chunk: Chunk): number {
  return frameCost(chunk.length, (chunk.at(-1)?.tick ?? 0) - (chunk[0]?.tick ?? 0) + 1);
}

/** The chunks with their numbers. The last few come longest first, so that no lane is left alone with a long one. */
function* scheduled(chunks: Iterable<Chunk>, lanes: number): Generator<[Chunk, number]> {
  const held: [Chunk, number][] = [];
  let index = 0;
  for (const chunk of chunks) {
    held.push([chunk, index++]);
    yield* held.splice(0, held.length - (lanes - 1) * REORDERED);
  }
  yield* held.sort(([a], [b]) => costOf(b) - costOf(a));
}

/** Engines for this device, each with a core of its own. They load when they are first used. */
function openEngines(setup: EngineSetup): Engine[] {
  const { description } = setup.recording;
  const { width, height } = pictureOf(description);
  const processors = Math.ceil((navigator.hardwareConcurrency || 2) / (setup.background ? 2 : 1));
  if (setup.encoding.codec === 'browser') {
    // Hardware allows few encoders at once. With two, one decodes while the other encodes.
    const length = videoOf(description).sparseKeys || setup.background ? 1 : 2;
    return Array.from({ length }, () => new WebCodecsEngine(setup));
  }
  // Only Chromium tells, in gigabytes. A lane can take one.
  const memory = (navigator as { deviceMemory?: number }).deviceMemory ?? 4;
  const lanes = needsFeed(videoOf(description))
    ? 1
    : Math.max(1, Math.min(processors, Math.floor(memory / 2), 4));
  const share = processors / lanes;
  const threads = { decode: share > 1 ? 2 : 1, encode: Math.min(4, Math.ceil(share)) };
  return Array.from(
    { length: lanes },
    () => new FfmpegEngine(setup, width * height > THREADED_PIXELS ? undefined : threads),
  );
}

/**
 * Hands chunks, with their numbers, to as many engines side by side as the device can run. It stops at the
 * first failure, and returns the engines' notices.
 */
export async function inLanes(
  setup: EngineSetup,
  chunks: Iterable<Chunk>,
  work: (engine: Engine, chunk: Chunk, index: number) => Promise<void>,
): Promise<string[]> {
  const engines = openEngines(setup);
  const queue = scheduled(chunks, engines.length);
  let failed = false;
  const lane = async (engine: Engine): Promise<void> => {
    for (let next = queue.next(); !next.done && !failed; next = queue.next())
      await work(engine, ...next.value);
  };
  try {
    await Promise.all(engines.map(lane));
    return [...new Set(engines.flatMap((engine) => engine.notices()))];
  } finally {
    failed = true;
    await Promise.all(engines.map((engine) => engine.close()));
  }
}
