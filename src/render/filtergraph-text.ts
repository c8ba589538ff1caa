import type { Plan } from '../edit/plan.ts';
import { pictureOf, type Recording } from '../media/description.ts';
import { trimFilters } from '../media/ffmpeg/tick-reader.ts';
import { chunksOf, outputTicks, type MaskMode } from './chunks.ts';
import { chunkGraph } from './ffmpeg/ffmpeg-engine.ts';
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
  const placement = { origin: recording.description.origin, padFrom: null, holdFrom: null };
  const graphs: string[] = [];
  let frame = 0;
  for (const chunk of chunksOf(plan, outputTicks(plan), masks)) {
    const source = `[0:V:0]${trimFilters(
      plan.rate,
      chunk.map(({ tick }) => tick),
      placement,
    )}`;
    const { text } = chunkGraph({ recording, rate: plan.rate, encoding }, chunk, source);
    graphs.push(`# Output frames ${frame} to ${(frame += chunk.length) - 1}\n${text}\n`);
  }
  return graphs.join('\n');
}
