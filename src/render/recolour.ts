import type { Colour } from '../media/description.ts';
import { MATRICES, rgbToYuv, type Yuv } from './colour.ts';
import type { Planes } from './planes.ts';

/** Applies a conversion that is linear in its inputs, by its value at zero and its slopes. */
function slopesOf(convert: (a: number, b: number, c: number) => Yuv): [zero: Yuv, a: Yuv, b: Yuv, c: Yuv] {
  const zero = convert(0, 0, 0);
  const slope = (at: Yuv): Yuv => [at[0] - zero[0], at[1] - zero[1], at[2] - zero[2]];
  return [zero, slope(convert(1, 0, 0)), slope(convert(0, 1, 0)), slope(convert(0, 0, 1))];
}

/** Converts planes to BT.709's matrix and limited range, in place. No pixel's value reaches outside its own 2×2 block. */
export function recolour(planes: Planes, { matrix, fullRange }: Colour): void {
  if (matrix === 'rgb' || (matrix === 'bt709' && !fullRange)) return;
  const { red, blue } = MATRICES[matrix];
  const [zero, perY, perU, perV] = slopesOf((y, u, v) => {
    const luma = fullRange ? y / 255 : (y - 16) / 219;
    const span = fullRange ? 127.5 : 112;
    const [r, b] = [luma + ((v - 128) * (1 - red)) / span, luma + ((u - 128) * (1 - blue)) / span];
    return rgbToYuv(r, (luma - red * r - blue * b) / (1 - red - blue), b);
  });
  const data = new Uint8ClampedArray(planes.data.buffer);
  const { width, height } = planes.size;
  const [uStart, vStart] = [planes.channel(1).start, planes.channel(2).start];
  const gain = perY[0];
  for (let row = 0, block = 0; row < height; row += 2) {
    for (let at = row * width; at < (row + 1) * width; at += 2, block++) {
      const u = data[uStart + block] as number;
      const v = data[vStart + block] as number;
      const lift = zero[0] + perU[0] * u + perV[0] * v;
      data[at] = lift + gain * (data[at] as number);
      data[at + 1] = lift + gain * (data[at + 1] as number);
      data[at + width] = lift + gain * (data[at + width] as number);
      data[at + width + 1] = lift + gain * (data[at + width + 1] as number);
      data[uStart + block] = zero[1] + perU[1] * u + perV[1] * v;
      data[vStart + block] = zero[2] + perU[2] * u + perV[2] * v;
    }
  }
}

/** Fills planes from RGBA of their size. Colour is the mean of each 2×2 block. */
export function fromRgba(rgba: Uint8Array | Uint8ClampedArray, planes: Planes): void {
  const [zero, perR, perG, perB] = slopesOf((r, g, b) => rgbToYuv(r / 255, g / 255, b / 255));
  const [black, yR, yG, yB] = [zero[0] + 0.5, perR[0], perG[0], perB[0]];
  const { data, size } = planes;
  const [uStart, vStart] = [planes.channel(1).start, planes.channel(2).start];
  for (let row = 0, block = 0; row < size.height; row += 2) {
    for (let at = row * size.width; at < (row + 1) * size.width; at += 2, block++) {
      let reds = 0;
      let greens = 0;
      let blues = 0;
      for (let corner = 0; corner < 4; corner++) {
        const pixel = at + (corner & 1) + (corner >> 1) * size.width;
        const r = rgba[4 * pixel] as number;
        const g = rgba[4 * pixel + 1] as number;
        const b = rgba[4 * pixel + 2] as number;
        data[pixel] = black + yR * r + yG * g + yB * b;
        reds += r;
        greens += g;
        blues += b;
      }
      data[uStart + block] = zero[1] + 0.5 + (perR[1] * reds + perG[1] * greens + perB[1] * blues) / 4;
      data[vStart + block] = zero[2] + 0.5 + (perR[2] * reds + perG[2] * greens + perB[2] * blues) / 4;
    }
  }
}
