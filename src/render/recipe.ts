import { evenSize } from '../geometry/picture.ts';
import type { Size } from '../geometry/rect.ts';
import type { EngineName, ExportFormat, ExportOptions } from '../edit/output.ts';
import { FULL_KBPS, LEAST_KBPS, type SoundRate } from './sound/encode.ts';

/** The settings that decide a file's size. */
export interface Recipe {
  engine: EngineName;
  size: Size;
  /** Added to the quantiser. */
  coarser: number;
  /** Whether x264 takes longer, for a smaller file. */
  thorough: boolean;
  sound: SoundRate;
}

const GIF_HEIGHT = 540;
const SMALLEST_SIDE = 90;
/** Past this, text reads better in a smaller picture than in a coarser one. */
const COARSEST = 16;
/** Screen content halves in size about every so many steps of the quantiser. */
export const STEPS_PER_HALVING = 8;
/** The rates that MP3 allows, which suit the other codecs too. */
export const SOUND_RATES = [FULL_KBPS, 128, 112, 96, 80, 64, 56, 48, 40, LEAST_KBPS];
/** The share of a size limit that sound may take beside a picture. */
export const SOUND_SHARE = 0.25;
/** With fewer kilobits a second, one channel sounds better than two. */
const STEREO_KBPS = 96;

function soundAt(kbps: number): SoundRate {
  return { kbps, mono: kbps < STEREO_KBPS };
}

function scaled({ width, height }: Size, factor: number): Size {
  const side = (length: number): number => Math.max(2, 2 * Math.floor((length * factor) / 2 + 1e-6));
  return { width: side(width), height: side(height) };
}

/** The picture's size with even sides, shrunk to a height if it is taller. */
export function sizeWithin(picture: Size, maxHeight = Infinity): Size {
  const even = evenSize(picture);
  return maxHeight < picture.height ? scaled(even, maxHeight / even.height) : even;
}

export function firstRecipe(picture: Size | null, seconds: number, options: ExportOptions): Recipe {
  const { format, maxHeight = format === 'gif' ? GIF_HEIGHT : Infinity, maxBytes = Infinity } = options;
  const room = ((maxBytes * 8) / 1000 / seconds) * (picture ? SOUND_SHARE : 0.97);
  return {
    size: picture ? sizeWithin(picture, maxHeight) : { width: 0, height: 0 },
    engine: (picture && options.engine) ?? 'ffmpeg',
    coarser: 0,
    thorough: false,
    sound: soundAt(SOUND_RATES.find((kbps) => kbps <= room) ?? LEAST_KBPS),
  };
}

/** A recipe for a file that must be `excess` times smaller. Null where there is nothing left to give. */
export function tighterRecipe(recipe: Recipe, excess: number, format: ExportFormat): Recipe | null {
  const { size, coarser, sound } = recipe;
  if (size.width === 0) {
    const lower = format === 'wav' ? undefined : SOUND_RATES.find((kbps) => kbps < sound.kbps);
    return lower ? { ...recipe, sound: soundAt(lower) } : null;
  }
  // Aiming a little low saves a further attempt.
  const halvings = Math.log2(excess * 1.1);
  const steps = format === 'gif' ? 0 : Math.min(COARSEST - coarser, Math.ceil(halvings * STEPS_PER_HALVING));
  const left = halvings - steps / STEPS_PER_HALVING;
  if (left <= 0) return { ...recipe, coarser: coarser + steps };
  const least = Math.min(1, SMALLEST_SIDE / Math.min(size.width, size.height));
  const smaller = scaled(size, Math.max(least, 2 ** (-left / 1.6)));
  return steps === 0 && smaller.height >= size.height
    ? null
    : { ...recipe, size: smaller, coarser: coarser + steps };
}
