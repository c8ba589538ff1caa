import { pictureOf, videoOf } from '../media/description.ts';
import type { Chunk } from './chunks.ts';
import type { Engine, EngineSetup } from './engine.ts';
import { FfmpegEngine, needsFeed } from './ffmpeg/ffmpeg-engine.ts';
import { WebCodecsEngine } from './webcodecs/webcodecs-engine.ts';

/** The threaded core's fixed 1 GiB does not hold the frames of a larger picture. */
const THREADED_PIXELS = 4096 * 2304;

/** Engines for this device, each with a core of its own. They load when they are first used. */
function openEngines(setup: EngineSetup): Engine[] {
  const { description } = setup.recording;
  const { width, height } = pictureOf(description);
  const processors = navigator.hardwareConcurrency || 2;
  if (setup.encoding.codec === 'browser') {
    // Hardware allows few encoders at once. With two, one decodes while the other encodes.
    return Array.from({ length: videoOf(description).sparseKeys ? 1 : 2 }, () => new WebCodecsEngine(setup));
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
  chunks: Iterator<Chunk>,
  work: (engine: Engine, chunk: Chunk, index: number) => Promise<void>,
): Promise<string[]> {
  const engines = openEngines(setup);
  let taken = 0;
  let failed = false;
  const lane = async (engine: Engine): Promise<void> => {
    for (let next = chunks.next(); !next.done && !failed; next = chunks.next())
      await work(engine, next.value, taken++);
  };
  try {
    await Promise.all(engines.map(lane));
    return [...new Set(engines.flatMap((engine) => engine.notices()))];
  } finally {
    failed = true;
    await Promise.all(engines.map((engine) => engine.close()));
  }
}
