import { evenSize } from '../../geometry/picture.ts';
import type { Size } from '../../geometry/rect.ts';
import type { Colour, VideoTrack } from '../description.ts';

/** From `from` on, up to the next step, the expression `value` holds. */
export interface Step {
  from: number;
  value: string | number;
}

/** An expression that looks a variable up in sorted steps. It is a balanced tree, since the core's stack is small. */
export function lookup(variable: string, steps: readonly Step[]): string {
  const changes = steps.filter((step, index) => step.value !== steps[index - 1]?.value);
  const tree = (low: number, high: number): string => {
    if (high - low <= 1) return String(changes[low]?.value ?? 0);
    const middle = (low + high) >>> 1;
    return `if(lt(${variable},${changes[middle]?.from}),${tree(low, middle)},${tree(middle, high)})`;
  };
  return tree(0, changes.length);
}

/** An expression that is 1 for just these whole numbers, which rise. */
export function oneOf(variable: string, numbers: readonly number[]): string {
  const steps: Step[] = [{ from: -Infinity, value: 0 }];
  for (let index = 0; index < numbers.length;) {
    const first = numbers[index] ?? 0;
    const stride = (numbers[index + 1] ?? first + 1) - first;
    let count = 1;
    while (numbers[index + count] === first + count * stride) count++;
    index += count;
    const end = first + (count - 1) * stride + 1;
    steps.push({ from: first, value: stride === 1 ? 1 : `not(mod(${variable}-${first},${stride}))` });
    if (numbers[index] !== end) steps.push({ from: end, value: 0 });
  }
  return lookup(variable, steps);
}

const TURNS = { 0: [], 90: ['transpose=clock'], 180: ['hflip', 'vflip'], 270: ['transpose=cclock'] };

const MATRICES: Partial<Record<Colour['matrix'], string>> = { bt601: 'smpte170m', bt2020: 'bt2020nc' };

/** How bright an HDR master is taken to get, in cd/m². */
const HDR_PEAK = 1000;

/** From HDR to linear BT.709 light, in which `white` cd/m² is 1. */
export function linearLight({ hdr, fullRange }: Colour, white: number): string[] {
  const transfer = hdr === 'pq' ? 'smpte2084' : 'arib-std-b67';
  return [
    `zscale=tin=${transfer}:pin=bt2020:min=bt2020nc:rin=${fullRange ? 'pc' : 'tv'}:t=linear:p=bt709:npl=${white}`,
    'format=gbrpf32le',
  ];
}

/** All under white stays nearly as it is, and what is brighter is pressed into the room that is left. */
function toneMap({ colour, hdrWhite }: VideoTrack): string[] {
  return [
    ...linearLight(colour, hdrWhite),
    `tonemap=mobius:param=0.9:peak=${(HDR_PEAK / hdrWhite).toFixed(2)}:desat=0`,
    'zscale=tin=linear:pin=bt709:t=bt709:p=bt709:m=bt709:r=tv',
  ];
}

const PRIMARIES = { p3: 'smpte432', bt2020: 'bt2020' };
const CURVES = { srgb: 'iec61966-2-1', bt709: 'bt709' };

/** `scale` would change the matrix by way of 8-bit RGB, and darken the picture. */
function toBt709({ matrix, gamut, hdr }: Colour): string[] {
  if (hdr || !(MATRICES[matrix] || gamut)) return [];
  const curve = CURVES[gamut?.curve ?? 'bt709'];
  const from = `ispace=${MATRICES[matrix] ?? 'bt709'}:iprimaries=${gamut ? PRIMARIES[gamut.primaries] : 'bt709'}:itrc=${curve}`;
  return [`colorspace=${from}:irange=tv:space=bt709:primaries=bt709:trc=${curve}:range=tv:format=yuv420p`];
}

/** Brings frames of any size to one. With nothing to convert, `scale` hands frames on untouched, yet still catches a change of size. */
function fitted(
  { canvas, rotation, mirrored, alpha, colour }: VideoTrack,
  { width, height }: Size,
  levels: string,
): string[] {
  if (!canvas) return [`scale=${width}:${height}${levels}`];
  const side = (own: string, to: number, from: number): string =>
    `'clip(round(${own}*${to}/${from}),1,${to})'`;
  // The corner that is at the top left once the picture is upright.
  const isRight = rotation >= 180 !== (mirrored && rotation % 180 === 0);
  const isBottom = (rotation === 90 || rotation === 180) !== (mirrored && rotation % 180 !== 0);
  return [
    `scale=w=${side('iw', width, canvas.width)}:h=${side('ih', height, canvas.height)}:eval=frame${levels}`,
    `format=${colour.hdr ? 'yuv444p10le' : alpha ? 'yuva444p' : 'yuv444p'}`,
    `pad=${width}:${height}:${isRight ? 'ow-iw' : 0}:${isBottom ? 'oh-ih' : 0}:eval=frame`,
  ];
}

/** Filters that turn decoded frames of any size and colour into the upright picture: BT.709 4:2:0, even sides. */
export function uprightFilters(video: VideoTrack, picture: Size): string[] {
  const { matrix, fullRange, hdr } = video.colour;
  const turned = video.rotation % 180 !== 0;
  const [width, height] = turned ? [picture.height, picture.width] : [picture.width, picture.height];
  const even = evenSize(picture);
  const odd = even.width !== picture.width || even.height !== picture.height;
  const levels =
    matrix === 'rgb'
      ? ':out_color_matrix=bt709:out_range=tv'
      : fullRange && !hdr
        ? ':in_range=pc:out_range=tv'
        : '';
  return [
    ...fitted(video, { width, height }, levels),
    ...(hdr ? [`format=${odd ? 'yuv444p10le' : 'yuv420p10le'}`, ...toneMap(video)] : []),
    ...(video.alpha && !hdr ? ['format=yuva444p', 'premultiply=inplace=1'] : []),
    // Only whole colour samples can be turned and padded at an odd size.
    `format=${odd ? 'yuv444p' : 'yuv420p'}`,
    ...TURNS[video.rotation],
    ...(video.mirrored ? ['hflip'] : []),
    ...(odd ? [`pad=${even.width}:${even.height}`, 'scale=flags=area', 'format=yuv420p'] : []),
    ...toBt709(video.colour),
    'setsar=1',
  ];
}
