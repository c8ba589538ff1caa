import { unite, type Range } from '../detect/ranges.ts';
import type { Plan } from '../edit/plan.ts';
import { formatTime, framesPerSecond } from '../edit/time.ts';
import { hashOf } from '../media/hash.ts';
import { chunksOf, outputTicks, type Chunk, type MaskMode } from './chunks.ts';
import type { Rendered } from './engine.ts';
import { outputArgs } from './ffmpeg/encodings.ts';
import { chunkGraph, type EngineSetup } from './ffmpeg/ffmpeg-engine.ts';
import { moveFile, namesIn, readFile, removeWhere, writeFile } from './files.ts';
import { inLanes } from './lanes.ts';

/** Raise it when chunks come out differently for a reason that is in neither their graph nor their arguments. */
const RENDER_VERSION = 1;
/** Decoding a frame, as a share of decoding, masking and encoding it. */
const DECODE_COST = 0.3;

export interface VideoJob extends EngineSetup {
  plan: Plan;
  masks: MaskMode;
  /** Where finished chunks are kept. Those that this job has no use for are removed. */
  store: FileSystemDirectoryHandle;
  /** The job is given up when its chunks outgrow this many bytes. */
  budget: number;
  onShare(share: number): void;
}

export interface Video {
  /** Video files whose frames, in order, are the output's. */
  pieces: Blob[];
  notices: string[];
}

/** The chunks did not fit their budget. `bytes` is what all of them would come to. */
export class OverBudget extends Error {
  constructor(readonly bytes: number) {
    super('The file would be too large.');
  }
}

/** A hash of everything that affects a chunk's bytes. A stale chunk would be a leak. */
export function chunkKey(setup: Omit<EngineSetup, 'scratch'>, chunk: Chunk): Promise<string> {
  const { recording, rate, encoding } = setup;
  const { fingerprint, origin, video } = recording.description;
  const how = [chunkGraph(setup, chunk, 'null').text, outputArgs(encoding, { decode: 1, encode: 1 })];
  return hashOf(JSON.stringify([RENDER_VERSION, fingerprint, origin, video, rate, how, chunk]));
}

function costOf(chunk: Chunk): number {
  const decoded = (chunk.at(-1)?.tick ?? 0) - (chunk[0]?.tick ?? 0) + 1;
  return chunk.length * (1 - DECODE_COST) + decoded * DECODE_COST;
}

interface Stored {
  pieces: Blob[];
  damage: Range[];
}

/** A stored chunk is one line of JSON, with its damage and the sizes of its files, and then those files. */
async function save(job: VideoJob, key: string, { files, damage }: Rendered): Promise<void> {
  const header = JSON.stringify({ sizes: files.map((file) => file.length), damage });
  await writeFile(job.scratch, `${key}.part`, (writer) => {
    for (const bytes of [new TextEncoder().encode(`${header}\n`), ...files]) writer.write(bytes);
  });
  await moveFile(job.scratch, `${key}.part`, job.store, key);
}

/** Null where it is missing or, as after a power cut, not whole. */
async function load(job: VideoJob, key: string): Promise<Stored | null> {
  const file = await readFile(job.store, key);
  const header = /^\{.*\}\n/.exec((await file?.slice(0, 65536).text()) ?? '')?.[0];
  if (!file || !header) return null;
  const { sizes, damage } = JSON.parse(header) as { sizes: number[]; damage: Range[] };
  let end = header.length;
  const pieces = sizes.map((size) => file.slice(end, (end += size)));
  return end === file.size ? { pieces, damage } : null;
}

export function damageNotices(damage: Range[], plan: Plan): string[] {
  return unite(damage, 2 / framesPerSecond(plan.rate)).map(
    ({ start, end }) =>
      `The recording is damaged from ${formatTime(start, 1)} to ${formatTime(end, 1)}. The picture is black there, so that nothing shows unmasked.`,
  );
}

/** Renders the chunks that are not in the store yet. */
export async function renderVideo(job: VideoJob): Promise<Video> {
  const { plan, masks, store } = job;
  const chunks = (): Generator<Chunk> => chunksOf(plan, outputTicks(plan), masks);
  const keys: string[] = [];
  const known = new Set(await namesIn(store));
  let toDo = 0;
  for (const chunk of chunks()) {
    const key = await chunkKey(job, chunk);
    keys.push(key);
    if (!known.has(key)) toDo += costOf(chunk);
  }
  const wanted = new Set(keys);
  await removeWhere(store, (name) => !wanted.has(name));

  const stored: Stored[] = [];
  const tally = { cost: 0, frames: 0, bytes: 0 };
  const notices = await inLanes(job, chunks(), async (engine, chunk, index) => {
    const key = keys[index] ?? '';
    let result = await load(job, key);
    if (!result) {
      let counted = 0;
      const onShare = (share: number): void => {
        tally.cost += Math.max(0, share - counted) * costOf(chunk);
        counted = Math.max(counted, share);
        job.onShare(Math.min(1, tally.cost / toDo));
      };
      await save(job, key, await engine.render(chunk, onShare));
      onShare(1);
      result = await load(job, key);
    }
    if (!result) throw new Error('A part of the export could not be stored.');
    stored[index] = result;
    tally.frames += chunk.length;
    tally.bytes += result.pieces.reduce((sum, piece) => sum + piece.size, 0);
    if (tally.bytes > job.budget) throw new OverBudget((tally.bytes * plan.frames) / tally.frames);
  });
  return {
    pieces: stored.flatMap(({ pieces }) => pieces),
    notices: [
      ...notices,
      ...damageNotices(
        stored.flatMap(({ damage }) => damage),
        plan,
      ),
    ],
  };
}
