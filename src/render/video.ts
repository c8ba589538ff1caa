import { unite, type Range } from '../geometry/ranges.ts';
import type { Plan } from '../edit/plan.ts';
import { formatTime, framesPerSecond } from '../geometry/time.ts';
import { hashOf } from '../media/hash.ts';
import { chunksOf, outputTicks, type Chunk, type MaskMode } from './chunks.ts';
import type { EngineSetup } from './engine.ts';
import { bare, chunkGraph, needsPainting, paintedGraph } from './ffmpeg/chunk-graph.ts';
import { outputArgs } from './ffmpeg/encodings.ts';
import { costOf, inLanes } from './lanes.ts';
import { getEntry, prune, putEntry, type Entry, type Store } from './store.ts';

/** Raise it when chunks come out differently for a reason that is in neither their graph nor their arguments. */
const RENDER_VERSION = 2;

export interface VideoJob extends EngineSetup {
  plan: Plan;
  masks: MaskMode;
  /** Where finished chunks are kept. Those that this job has no use for are removed. */
  store: Store;
  /** The job is given up when its chunks outgrow this many bytes. */
  budget: number;
  onShare(share: number): void;
}

export interface Video {
  /** Video files whose frames, in order, are the output's. */
  pieces: Blob[];
  notices: string[];
  /** The share of the work that was not in the store. */
  rendered: number;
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
  const graphs = needsPainting(chunk)
    ? [chunkGraph(setup, bare(chunk), 'null'), paintedGraph(setup, chunk, 'null')]
    : [chunkGraph(setup, chunk, 'null')];
  const how = [graphs.map(({ text }) => text), outputArgs(encoding, { decode: 1, encode: 1 })];
  return hashOf(JSON.stringify([RENDER_VERSION, fingerprint, origin, video, rate, encoding, how, chunk]));
}

function damageNotices(damage: Range[], plan: Plan): string[] {
  return unite(damage, 2 / framesPerSecond(plan.rate)).map(
    ({ start, end }) =>
      `The recording is damaged from ${formatTime(start, 1)} to ${formatTime(end, 1)}. The picture is black there, so that nothing shows unmasked.`,
  );
}

/** Renders the chunks that are not in the store yet. */
export async function renderVideo(job: VideoJob): Promise<Video> {
  const { plan, masks, store } = job;
  const chunks = (): Generator<Chunk> => chunksOf(plan, outputTicks(plan), masks);
  const listed: { key: string; cost: number }[] = [];
  for (const chunk of chunks())
    listed.push({ key: `chunk-${await chunkKey(job, chunk)}`, cost: costOf(chunk) });
  const known = await prune(
    store,
    'chunk',
    listed.map(({ key }) => key),
  );
  const total = (list: typeof listed): number => list.reduce((sum, { cost }) => sum + cost, 0);
  const toDo = total(listed.filter(({ key }) => !known.has(key)));

  const entries: Entry<Range[]>[] = [];
  const tally = { cost: 0, frames: 0, bytes: 0 };
  const notices = await inLanes(job, chunks(), async (engine, chunk, index) => {
    const { key = '', cost = 0 } = listed[index] ?? {};
    let entry = known.has(key) ? await getEntry<Range[]>(store, key) : null;
    if (!entry) {
      let counted = 0;
      const onShare = (share: number): void => {
        tally.cost += Math.max(0, share - counted) * cost;
        counted = Math.max(counted, share);
        job.onShare(Math.min(1, tally.cost / (toDo || cost)));
      };
      const { files, damage } = await engine.render(chunk, onShare);
      entry = await putEntry(store, key, { files: files.map((bytes) => new Blob([bytes])), note: damage });
      onShare(1);
    }
    entries[index] = entry;
    tally.frames += chunk.length;
    tally.bytes += entry.files.reduce((sum, file) => sum + file.size, 0);
    if (tally.bytes > job.budget) throw new OverBudget((tally.bytes * plan.frames) / tally.frames);
  });
  return {
    pieces: entries.flatMap(({ files }) => files),
    notices: [
      ...notices,
      ...damageNotices(
        entries.flatMap(({ note }) => note),
        plan,
      ),
    ],
    rendered: toDo / total(listed),
  };
}
