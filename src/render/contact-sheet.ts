import { formatTime } from '../geometry/time.ts';
import { canvasOf } from '../media/picture/frames.ts';
import type { Thumbnail } from './thumbnails.ts';

/** A longer video is sampled less often, so that its sheet stays within what browsers can draw. */
export const MOST_CELLS = 600;
const GAP = 12;
const CAPTION = 26;
const BORDER = 4;
const COLORS = { ground: '#16181d', caption: '#e8eaee', accent: '#ffb020' };

export function sheetLayout(cells: number): { columns: number; cellWidth: number } {
  return cells <= 120 ? { columns: Math.min(cells, 4), cellWidth: 480 } : { columns: 12, cellWidth: 320 };
}

/** A JPEG of the thumbnails in rows, each with its time. Those that have a redaction get an accent border. */
export async function drawContactSheet(cells: (Thumbnail & { redacted: boolean })[]): Promise<Blob> {
  const { columns, cellWidth } = sheetLayout(cells.length);
  const rows = Math.ceil(cells.length / columns);
  const first = await createImageBitmap(cells[0]?.image ?? new Blob());
  const fit = Math.min(cellWidth / first.width, (16000 / rows - GAP - CAPTION) / first.height);
  const [width, height] = [Math.round(first.width * fit), Math.round(first.height * fit)];
  first.close();

  const context = canvasOf({
    width: columns * (width + GAP) + GAP,
    height: rows * (height + CAPTION + GAP) + GAP,
  });
  context.fillStyle = COLORS.ground;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.font = '15px sans-serif';
  context.imageSmoothingQuality = 'high';
  for (const [index, { image, time, redacted }] of cells.entries()) {
    const x = GAP + (index % columns) * (width + GAP);
    const y = GAP + Math.floor(index / columns) * (height + CAPTION + GAP);
    context.fillStyle = redacted ? COLORS.accent : COLORS.caption;
    if (redacted) context.fillRect(x - BORDER, y - BORDER, width + 2 * BORDER, height + 2 * BORDER);
    context.fillText(`${formatTime(time, 2)}${redacted ? '  redacted' : ''}`, x, y + height + CAPTION - 5);
    const bitmap = await createImageBitmap(image);
    context.drawImage(bitmap, x, y, width, height);
    bitmap.close();
  }
  return context.canvas.convertToBlob({ type: 'image/jpeg', quality: 0.88 });
}
