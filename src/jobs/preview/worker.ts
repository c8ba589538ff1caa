import { transfer } from 'comlink';
import { evenSize } from '../../geometry/picture.ts';
import type { Rect } from '../../geometry/rect.ts';
import type { StillFormat } from '../../edit/output.ts';
import type { Plan } from '../../edit/plan.ts';
import { pictureOf, type Recording } from '../../media/description.ts';
import { canvasOf, type Frames } from '../../media/picture/frames.ts';
import { openFrames } from '../../media/picture/open-frames.ts';
import { Mix } from '../../media/sound/mix.ts';
import type { Stereo } from '../../media/sound/sound.ts';
import type { Shot } from '../../render/chunks.ts';
import { paintShot } from '../../render/paint.ts';
import { sizeWithin } from '../../render/recipe.ts';
import { assemble } from '../../render/sound/assemble.ts';

/** A preview worker serves one recording, one call at a time. */
let frames: Frames | undefined;
let canvas: OffscreenCanvasRenderingContext2D | undefined;
let playing: { mix: Mix; blocks: AsyncGenerator<Stereo, void> } | undefined;

async function paint(recording: Recording, shot: Shot, upcoming: number[] = []): Promise<OffscreenCanvas> {
  const picture = pictureOf(recording.description);
  frames ??= openFrames(recording);
  canvas ??= canvasOf(evenSize(picture));
  canvas.fillStyle = '#000000';
  canvas.fillRect(0, 0, canvas.canvas.width, canvas.canvas.height);
  await frames.draw(canvas, picture, shot.tick, upcoming);
  paintShot(canvas, shot);
  return canvas.canvas;
}

/** A frame with its masks already on it, so that the page can never show one without the other. */
export async function frame(recording: Recording, shot: Shot, upcoming: number[]): Promise<ImageBitmap> {
  const bitmap = (await paint(recording, shot, upcoming)).transferToImageBitmap();
  return transfer(bitmap, [bitmap]);
}

export async function still(
  recording: Recording,
  shot: Shot,
  format: StillFormat,
  maxHeight?: number,
): Promise<Blob> {
  const painted = await paint(recording, shot);
  const size = sizeWithin(pictureOf(recording.description), maxHeight);
  const context = canvasOf(size);
  context.imageSmoothingQuality = 'high';
  context.drawImage(painted, 0, 0, size.width, size.height);
  return context.canvas.convertToBlob({ type: `image/${format}`, quality: 0.92 });
}

export async function smallFrame(
  recording: Recording,
  tick: number,
  width: number,
  upcoming: number[],
): Promise<ImageBitmap> {
  const picture = pictureOf(recording.description);
  const size = { width, height: Math.max(1, Math.round((width * picture.height) / picture.width)) };
  const context = canvasOf(size);
  context.imageSmoothingQuality = 'medium';
  await (frames ??= openFrames(recording)).draw(context, size, tick, upcoming);
  const bitmap = context.canvas.transferToImageBitmap();
  return transfer(bitmap, [bitmap]);
}

/** Part of a frame, with nothing hidden. */
export async function closeUp(
  recording: Recording,
  tick: number,
  { x, y, w, h }: Rect,
): Promise<ImageBitmap> {
  const bitmap = await createImageBitmap(
    await paint(recording, { tick, layers: [], badge: null }),
    x,
    y,
    w,
    h,
  );
  return transfer(bitmap, [bitmap]);
}

/** Starts the output's sound at a frame, and returns its sample rate. */
export async function startSound(
  recording: Recording,
  plan: Plan,
  tracks: number[],
  firstFrame: number,
): Promise<number> {
  await playing?.mix.close();
  const mix = new Mix(recording, tracks);
  playing = { mix, blocks: assemble(mix, plan, firstFrame) };
  return mix.sampleRate;
}

/** The next blocks, about `seconds` of them; none at the end. */
export async function moreSound(seconds: number): Promise<Stereo[]> {
  const source = playing;
  const blocks: Stereo[] = [];
  for (let samples = 0; source && samples < seconds * source.mix.sampleRate;) {
    const { value } = await source.blocks.next();
    if (!value) break;
    blocks.push(value);
    samples += value[0].length;
  }
  return blocks;
}
