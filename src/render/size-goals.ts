/** What size an export aims for, and what it gives up to get there. */
import type { Edit } from '../edit/edit.ts';
import type { ExportOptions } from '../edit/output.ts';
import type { Plan } from '../edit/plan.ts';
import { outputDuration } from '../edit/time-map.ts';
import type { Recording } from '../media/description.ts';
import { openInput } from '../media/input.ts';
import { formatBytes } from '../project/room.ts';
import { SOUND_RATES, SOUND_SHARE, STEPS_PER_HALVING, tighterRecipe, type Recipe } from './recipe.ts';
import { usualLimit } from '../media/expected-size.ts';
import { getEntry, prune, putEntry, type Store } from './store.ts';

export interface SizeGoal {
  bytes: number;
  /** The recipe to start with. */
  start(usual: Recipe): Promise<Recipe>;
  /** One for a file that must be `excess` times smaller. Null where there is nothing left to give. */
  tighter(recipe: Recipe, excess: number): Recipe | null;
  /** Why there is no file, where the goal must be met. Otherwise the last recipe's file is taken at any size. */
  refusal?: string;
  /** Hears how it ended, and returns what the user should know. */
  settle(usual: Recipe, used: Recipe, bytes: number): Promise<string[]>;
}

interface Job {
  recording: Recording;
  edit: Edit;
  plan: Plan;
  options: ExportOptions;
}

/** A limit that the user set. The picture gets coarser, and then smaller. */
function askedGoal({ format }: ExportOptions, bytes: number): SizeGoal {
  const limit = formatBytes(bytes);
  return {
    bytes,
    start: async (usual) => usual,
    tighter: (recipe, excess) =>
      excess < Infinity || recipe.size.width === 0 ? tighterRecipe(recipe, excess, format) : null,
    refusal: `This export cannot be made to fit in ${limit} as ${format.toUpperCase()}. Allow more, or export a shorter range.`,
    async settle(usual, { size, coarser }) {
      if (size.height < usual.size.height)
        return [`To fit in ${limit}, the picture was shrunk to ${size.width}×${size.height}.`];
      return coarser > 0 ? [`To fit in ${limit}, the picture’s quality was lowered.`] : [];
    },
  };
}

/** Text stays crisp up to this many steps of the quantiser: about 48, 41 and 43 dB. */
const CRISP = { quick: 3, thorough: 8, fast: 6 };
/** x264's thorough setting makes a file this many times smaller than its quick one. */
const THOROUGH_GAIN = 2.2;
/** The browser's encoder takes its bit rate only where the picture moves, so a file halves with this many steps. */
const FAST_STEPS_PER_HALVING = 5;
/** Aiming this much lower saves a further attempt. */
const MARGIN = 1.08;
/** The rate of a track is taken from this many packets. */
const SAMPLED_PACKETS = 2000;

function crispRecipe(recipe: Recipe, excess: number): Recipe | null {
  const { engine, thorough, coarser } = recipe;
  const halvings = Math.log2(excess * MARGIN);
  const wanted =
    coarser + Math.ceil(halvings * (engine === 'fast' ? FAST_STEPS_PER_HALVING : STEPS_PER_HALVING));
  if (thorough)
    return coarser < CRISP.thorough ? { ...recipe, coarser: Math.min(wanted, CRISP.thorough) } : null;
  if (wanted <= CRISP[engine === 'fast' ? 'fast' : 'quick']) return { ...recipe, coarser: wanted };
  // This is a guess, so it errs on the crisp side: a file that is too large gets another attempt, and a soft one none.
  const steps = Math.floor(STEPS_PER_HALVING * (halvings - Math.log2(THOROUGH_GAIN))) + coarser;
  return {
    ...recipe,
    engine: 'ffmpeg',
    thorough: true,
    coarser: Math.max(0, Math.min(CRISP.thorough, steps)),
  };
}

/** In kilobits a second, of the richest track. Infinite where the container does not say. */
async function soundRateOf({ file, description }: Recording): Promise<number> {
  if (description.prober !== 'browser') return Infinity;
  const input = openInput(file);
  try {
    const tracks = await input.getAudioTracks();
    const stats = await Promise.all(tracks.map((track) => track.computePacketStats(SAMPLED_PACKETS)));
    return Math.max(0, ...stats.map(({ averageBitrate }) => averageBitrate / 1000));
  } finally {
    input.dispose();
  }
}

/** The size follows the original's, for as long as text stays crisp. The recipe is kept, so that its chunks are found again. */
function usualGoal({ recording, plan }: Job, store: Store): SizeGoal {
  const bytes = usualLimit(recording.description);
  type Settled = Pick<Recipe, 'engine' | 'coarser' | 'thorough'>;
  const name = `recipe-${recording.description.fingerprint}`;
  return {
    bytes,
    async start(usual) {
      const settled = (await getEntry<Settled>(store, name))?.note;
      const isRoomy = (usual.sound.kbps * 1000 * outputDuration(plan)) / 8 <= SOUND_SHARE * bytes;
      if (isRoomy) return { ...usual, ...settled };
      // Sound gains nothing from more bits than it came with.
      const own = await soundRateOf(recording);
      const kbps = SOUND_RATES.findLast((each) => each * MARGIN >= own) ?? usual.sound.kbps;
      const mono = recording.description.audio.every(({ channels }) => channels === 1);
      return { ...usual, ...settled, sound: { kbps, mono } };
    },
    tighter: crispRecipe,
    async settle(usual, { engine, coarser, thorough }, size) {
      await prune(store, 'recipe', [name]);
      if (thorough || coarser > 0)
        await putEntry<Settled>(store, name, { files: [], note: { engine, coarser, thorough } });
      const notices = [
        usual.engine === 'fast' &&
          thorough &&
          'The fast engine would have made a larger or softer file, so ffmpeg.wasm made this one.',
        size > bytes && 'This file is larger than the original, since a smaller one would blur its text.',
      ];
      return notices.filter((notice) => notice !== false);
    },
  };
}

/** `store` is the one of the engine that was asked for. A quality that the user chose is kept to at any size. */
export function goalOf(job: Job, store: Store): SizeGoal {
  const { edit, options, plan } = job;
  const isUsual = options.format === 'mp4' && edit.quality === 'screen' && plan.picture !== null;
  return options.maxBytes === undefined && isUsual
    ? usualGoal(job, store)
    : askedGoal(options, options.maxBytes ?? Infinity);
}
