/** Renders a plan into one file, in as many attempts as its size takes. */
import { outputDuration } from '../edit/time-map.ts';
import { levelNotice, playableHeight } from '../edit/levels.ts';
import { framesPerSecond } from '../geometry/time.ts';
import { isDiskFull, requireRoom } from '../project/room.ts';
import { Attempts, hasPicture, soundCodecOf, type Exported, type ExportJob } from './attempt.ts';
import { BYTES_PER_PIXEL, SOUND_BYTES_PER_SECOND } from '../media/expected-size.ts';
import { firstRecipe, type Recipe } from './recipe.ts';
import { goalOf } from './size-goals.ts';

function requireContent(job: ExportJob): void {
  if (hasPicture(job) || soundCodecOf(job)) return;
  const { format } = job.options;
  const silent = job.recording.description.audio.length > 0 ? 'has no track switched on' : 'has no sound';
  const lacking = format === 'gif' ? 'has no picture' : silent;
  throw new Error(`This recording ${lacking}, so it cannot be exported as ${format.toUpperCase()}.`);
}

function levelNotices(job: ExportJob, { size }: Recipe): string[] {
  const isH264 = hasPicture(job) && job.options.format === 'mp4';
  const height = isH264 && playableHeight(size, framesPerSecond(job.plan.rate));
  return height ? [levelNotice(size, height)] : [];
}

export async function renderExport(job: ExportJob): Promise<Exported> {
  requireContent(job);
  const { plan, options } = job;
  const seconds = outputDuration(plan);
  const usual = firstRecipe(hasPicture(job) ? plan.picture : null, seconds, options);
  const pictureBytes = usual.size.width * usual.size.height * plan.frames * BYTES_PER_PIXEL;
  await requireRoom(
    2 * pictureBytes + (soundCodecOf(job) ? seconds * SOUND_BYTES_PER_SECOND.wav : 0),
    'export',
  );

  const goal = goalOf(job, await job.storeOf(usual.engine));
  const attempts = new Attempts(job);
  const notices: string[] = [];
  let step = 'Exporting';
  for (let recipe: Recipe | null = await goal.start(usual); recipe;) {
    const isLast = !goal.refusal && !goal.tighter(recipe, Infinity);
    try {
      const made = await attempts.make(recipe, step, isLast ? Infinity : goal.bytes);
      if ('file' in made) {
        const sacrifices = await goal.settle(usual, recipe, made.file.size);
        return {
          ...made,
          notices: [...notices, ...made.notices, ...sacrifices, ...levelNotices(job, recipe)],
        };
      }
      recipe = goal.tighter(recipe, made.excess);
      step = 'Making it smaller';
    } catch (error) {
      if (recipe?.engine !== 'fast' || isDiskFull(error)) throw error;
      const reason = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
      notices.push(`Fast export could not be used (${reason}), so ffmpeg.wasm made this file.`);
      recipe = { ...recipe, engine: 'ffmpeg' };
    }
  }
  throw new Error(goal.refusal);
}
