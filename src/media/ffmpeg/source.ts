import type { Piece } from '../description.ts';

/** How ffmpeg and ffprobe read a recording: the files to mount, and the arguments that name them. */
export interface FfmpegSource {
  inputs: Record<string, Blob>;
  args: string[];
}

/** Pieces are played one after another on a clock that starts at zero. */
export function ffmpegSource(file: Blob, pieces?: Piece[]): FfmpegSource {
  if (!pieces) return { inputs: { recording: file }, args: ['-i', 'in/recording'] };
  const list = pieces.map(({ seconds }, index) => `file piece${index}\nduration ${seconds.toFixed(6)}\n`);
  const slices = pieces.map(({ start, end }, index) => [`piece${index}`, file.slice(start, end)] as const);
  return {
    inputs: { ...Object.fromEntries(slices), pieces: new Blob(list) },
    args: ['-f', 'concat', '-i', 'in/pieces'],
  };
}
