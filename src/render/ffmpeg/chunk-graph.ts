import { isBeforeBlur } from '../../edit/layers.ts';
import { pictureOf, videoOf, type Colour, type VideoTrack } from '../../media/description.ts';
import { uprightFilters } from '../../media/ffmpeg/filters.ts';
import { branchKey, type Chunk } from '../chunks.ts';
import type { EngineSetup } from '../engine.ts';
import { finishingFilters } from './encodings.ts';
import { maskGraph, type MaskGraph } from './mask-graph.ts';

type Setup = Omit<EngineSetup, 'scratch'>;

/** Each branch of a filtergraph costs time on every frame. Fills of more sizes than this are painted beforehand. */
const MOST_FILLS = 12;

/** Whether a chunk's erases and fills are painted on its frames before they reach the filtergraph. */
export function needsPainting(chunk: Chunk): boolean {
  const fills = new Set<string>();
  return chunk.some(({ layers }) =>
    layers
      .filter(isBeforeBlur)
      .some((layer) => layer.paint.kind === 'erase' || fills.add(branchKey(layer)).size > MOST_FILLS),
  );
}

function tailOf({ rate, encoding }: Setup): string[] {
  return [...finishingFilters(encoding), `settb=${rate.den}/${rate.num}`, 'setpts=N'];
}

/** The whole filtergraph of a chunk that needs no painting, after `source`, which yields its decoded frames. */
export function chunkGraph(setup: Setup, chunk: Chunk, source: string, decodedAs?: Colour): MaskGraph {
  const { description } = setup.recording;
  const video = videoOf(description);
  const decoded: VideoTrack = decodedAs ? { ...video, colour: decodedAs } : video;
  return maskGraph(chunk, [source, ...uprightFilters(decoded, pictureOf(description))], tailOf(setup));
}

/** The filtergraph that finishes a chunk, after `source`, which yields its upright and painted frames. */
export function paintedGraph(setup: Setup, chunk: Chunk, source: string): MaskGraph {
  const rest = chunk.map((shot) => ({
    ...shot,
    layers: shot.layers.filter((layer) => !isBeforeBlur(layer)),
  }));
  return maskGraph(rest, [source], tailOf(setup));
}

/** The same frames with nothing on them. */
export function bare(chunk: Chunk): Chunk {
  return chunk.map(({ tick }) => ({ tick, layers: [], badge: null }));
}
