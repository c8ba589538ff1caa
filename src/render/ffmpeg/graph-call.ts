import { secondsOf } from '../../geometry/time.ts';
import { DecodeLog } from '../../media/ffmpeg/decode-log.ts';
import type { Result, Runner, Threads } from '../../media/ffmpeg/runner.ts';
import type { EngineSetup, Rendered } from '../engine.ts';
import { drawStamp } from '../stamps.ts';
import { outputArgs } from './encodings.ts';
import type { MaskGraph } from './mask-graph.ts';

/** Decoded frames in a file. */
export interface Batch {
  file: Blob;
  frames: number;
  /** ffmpeg's options for reading it. */
  args: string[];
}

export async function stampFiles({ stamps }: MaskGraph): Promise<Record<string, Blob>> {
  const files = stamps.map(
    async (stamp, index) => [`stamp${index}.png`, await drawStamp(stamp).convertToBlob()] as const,
  );
  return Object.fromEntries(await Promise.all(files));
}

export function filesOf({ files }: Result): Rendered['files'] {
  return [...files].sort(([a], [b]) => a.localeCompare(b)).map(([, bytes]) => bytes);
}

export function outputOf({ rate, encoding }: EngineSetup, threads: Threads): string[] {
  return ['-r', `${rate.num}/${rate.den}`, ...outputArgs(encoding, threads)];
}

/** Passes a batch through a filtergraph and the encoder. `onFrames` hears how many are done. */
export async function renderBatch(
  runner: Runner,
  setup: EngineSetup,
  batch: Batch,
  graph: MaskGraph,
  onFrames: (frames: number) => void,
): Promise<Rendered['files']> {
  let log = new DecodeLog();
  const result = await runner.require('render the picture', {
    inputs: { ...(await stampFiles(graph)), frames: batch.file, graph: new Blob([graph.text]) },
    args: (threads) => [
      ...[...batch.args, '-i', 'in/frames', '-filter_complex_script', 'in/graph', '-map', '[out]'],
      ...outputOf(setup, threads),
    ],
    slowness: 3,
    listen: () => {
      log = new DecodeLog();
      return (line) => log.read(line);
    },
    onTime: (seconds) => onFrames(Math.min(batch.frames, seconds / secondsOf(1, setup.rate))),
  });
  if (log.framesWritten !== batch.frames)
    throw new Error(`The video engine gave ${log.framesWritten} of ${batch.frames} frames.`);
  return filesOf(result);
}
