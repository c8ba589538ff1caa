/** The shares of red and blue in brightness. */
export const MATRICES = {
  bt709: { red: 0.2126, blue: 0.0722 },
  bt601: { red: 0.299, blue: 0.114 },
  bt2020: { red: 0.2627, blue: 0.0593 },
};

export type Yuv = [y: number, u: number, v: number];

/** Red, green and blue from 0 to 1, as limited-range BT.709, unrounded. */
export function rgbToYuv(r: number, g: number, b: number): Yuv {
  const { red, blue } = MATRICES.bt709;
  const y = red * r + (1 - red - blue) * g + blue * b;
  return [16 + 219 * y, 128 + (112 * (b - y)) / (1 - blue), 128 + (112 * (r - y)) / (1 - red)];
}

/** Limited-range BT.709 as red, green and blue from 0 to 255, unrounded. */
export function toRgb([y, u, v]: Yuv): [r: number, g: number, b: number] {
  const { red, blue } = MATRICES.bt709;
  const luma = (y - 16) / 219;
  const [r, b] = [luma + ((v - 128) * (1 - red)) / 112, luma + ((u - 128) * (1 - blue)) / 112];
  return [255 * r, (255 * (luma - red * r - blue * b)) / (1 - red - blue), 255 * b];
}

/** `#rrggbb` as limited-range BT.709. Only these three numbers reach a filtergraph. */
export function toYuv(color: string): Yuv {
  const channel = (at: number): number => parseInt(color.slice(at, at + 2), 16) / 255;
  return rgbToYuv(channel(1), channel(3), channel(5)).map(Math.round) as Yuv;
}

export const BT709: VideoColorSpaceInit = {
  primaries: 'bt709',
  transfer: 'bt709',
  matrix: 'bt709',
  fullRange: false,
};
