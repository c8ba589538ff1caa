import { unite, type Range } from '../geometry/ranges.ts';
import type { Plan } from '../edit/plan.ts';
import { formatTime, framesPerSecond } from '../geometry/time.ts';
import { hashOf } from '../media/hash.ts';
import { chunksOf, outputTicks, type Chunk, type MaskMode } from './chunks.ts';
import type { EngineSetup, Rendered } from './engine.ts';
import { bare, chunkGraph, needsPainting, paintedGraph } from './ffmpeg/chunk-graph.ts';
import { outputArgs } from './ffmpeg/encodings.ts';
import { costOf, inLanes } from './lanes.ts';
import type { Piece } from './mux.ts';
import { getEntry, prune, putEntry, type Entry, type Store } from './store.ts';

/** Raise it when chunks come out differently for a reason that is in neither their graph nor their arguments. */
const RENDER_VERSION = 3;

export interface VideoJob extends EngineSetup {
  plan: Plan;
  masks: MaskMode;
  /** Where finished chunks are kept. Those that this job has no use for are removed. */
  store: Store;
  /** The job is given up when its chunks outgrow this many bytes, which become fewer once the sound is done. */
  budget(): number;
  onShare(share: number): void;
}

/** A chunk's frames in the output. No other bytes ever have its `stamp`. */
export interface StoredChunk extends Range {
  stamp: string;
}

export interface Video {
  pieces: Piece[];
  chunks: StoredChunk[];
  notices: string[];
}

type Note = Omit<Rendered, 'files'> & { stamp: string };

/** Once this share of the frames is done, a job that is heading for this many times its budget is given up. */
const HOPELESS = { share: 0.25, excess: 2 };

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
  const listed: (Range & { key: string; cost: number })[] = [];
  for (const chunk of chunks()) {
    const start = listed.at(-1)?.end ?? 0;
    listed.push({
      key: `chunk-${await chunkKey(job, chunk)}`,
      cost: costOf(chunk),
      start,
      end: start + chunk.length,
    });
  }
  const known = await prune(
    store,
    'chunk',
    listed.map(({ key }) => key),
  );
  const due = listed.filter(({ key }) => !known.has(key));
  const toDo = due.reduce((sum, { cost }) => sum + cost, 0);

  const entries: Entry<Note>[] = [];
  const tally = { cost: 0, frames: 0, bytes: 0 };
  const notices = await inLanes(job, chunks(), async (engine, chunk, index) => {
    const { key = '', cost = 0 } = listed[index] ?? {};
    let entry = known.has(key) ? await getEntry<Note>(store, key) : null;
    if (!entry) {
      let counted = 0;
      const onShare = (share: number): void => {
        tally.cost += Math.max(0, share - counted) * cost;
        counted = Math.max(counted, share);
        job.onShare(Math.min(1, tally.cost / (toDo || cost)));
      };
      const { files, ...rest } = await engine.render(chunk, onShare);
      const note = { ...rest, stamp: crypto.randomUUID() };
      entry = await putEntry(store, key, { files: files.map((bytes) => new Blob([bytes])), note });
      onShare(1);
    }
    entries[index] = entry;
    tally.frames += chunk.length;
    tally.bytes += entry.files.reduce((sum, file) => sum + file.size, 0);
    const share = tally.frames / plan.frames;
    const isHopeless = share >= HOPELESS.share && tally.bytes / share > HOPELESS.excess * job.budget();
    if (tally.bytes > job.budget() || isHopeless) throw new OverBudget(tally.bytes / share);
  });
  const damage = entries.flatMap(({ note }) => note.damage);
  return {
    pieces: entries.map(({ files, note }) => ({ files, repeats: note.repeats })),
    chunks: listed.map(({ start, end }, index) => ({ start, end, stamp: entries[index]?.note.stamp ?? '' })),
    notices: [...notices, ...damageNotices(damage, plan)],
  };
}
