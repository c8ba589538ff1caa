import type { Plan } from '../edit/plan.ts';
import { pictureOf, type Recording } from '../media/description.ts';
import { trimFilters } from '../media/ffmpeg/tick-reader.ts';
import { chunksOf, outputTicks, type MaskMode } from './chunks.ts';
import { bare, chunkGraph, needsPainting, paintedGraph } from './ffmpeg/chunk-graph.ts';
import { sizeWithin } from './recipe.ts';

/** The filtergraphs of an export, one for each chunk, for people to read. */
export function describeFiltergraphs(recording: Recording, plan: Plan, masks: MaskMode): string {
  if (!plan.picture) return '# This recording has no picture, so there is no filtergraph.\n';
  const encoding = {
    codec: 'h264',
    quality: 'screen',
    coarser: 0,
    size: sizeWithin(pictureOf(plan)),
  } as const;
  const setup = { recording, rate: plan.rate, encoding };
  const placement = { origin: recording.description.origin, padFrom: null, holdFrom: null };
  const graphs: string[] = [];
  let frame = 0;
  for (const chunk of chunksOf(plan, outputTicks(plan), masks)) {
    const source = `[0:V:0]${trimFilters(
      plan.rate,
      chunk.map(({ tick }) => tick),
      placement,
    )}`;
    const text = needsPainting(chunk)
      ? [
          chunkGraph(setup, bare(chunk), source).text,
          '# Hushcut paints the erases and fills on those frames, and they go on through this graph',
          paintedGraph(setup, chunk, '[0:v]null').text,
        ].join('\n')
      : chunkGraph(setup, chunk, source).text;
    graphs.push(`# Output frames ${frame} to ${(frame += chunk.length) - 1}\n${text}\n`);
  }
  return graphs.join('\n');
}
