/** One channel of a rectangle of pixels, inside a larger array. */
export interface Channel {
  data: Uint8Array | Uint8ClampedArray;
  start: number;
  width: number;
  height: number;
  /** From a pixel to the next in its row, and to the one below it. */
  step: number;
  stride: number;
}

/** One pass along a line that has `radius + 1` spare places at each end, mirrored there as ffmpeg's boxblur is. */
function blurLine(from: Float32Array, to: Float32Array, length: number, radius: number): void {
  const first = radius + 1;
  const end = first + length;
  for (let index = 0; index <= radius; index++) {
    from[first - 1 - index] = from[first + index] as number;
    from[end + index] = from[end - 1 - index] as number;
  }
  const weight = 1 / (2 * radius + 1);
  let sum = 0;
  for (let index = first - radius; index <= first + radius; index++) sum += from[index] as number;
  for (let index = first; index < end; index++) {
    to[index] = sum * weight;
    sum += (from[index + radius + 1] as number) - (from[index - radius] as number);
  }
}

function blurLines(
  { data, start, width, height, step, stride }: Channel,
  radius: number,
  passes: number,
): void {
  let from = new Float32Array(width + 2 * radius + 2);
  let to = new Float32Array(from.length);
  const rounding = data instanceof Uint8ClampedArray ? 0 : 0.5;
  for (let line = 0; line < height; line++) {
    const at = start + line * stride;
    for (let index = 0; index < width; index++) from[radius + 1 + index] = data[at + index * step] as number;
    for (let pass = 0; pass < passes; pass++) {
      blurLine(from, to, width, radius);
      const blurred = to;
      to = from;
      from = blurred;
    }
    for (let index = 0; index < width; index++)
      data[at + index * step] = (from[radius + 1 + index] as number) + rounding;
  }
}

/** Blurs in place, reading nothing outside the channel's rectangle. The radius must be under half of each side. */
export function boxBlur(channel: Channel, radius: number, passes: number): void {
  const { width, height, step, stride } = channel;
  blurLines(channel, radius, passes);
  blurLines({ ...channel, width: height, height: width, step: stride, stride: step }, radius, passes);
}
