import type { Rect } from '../../geometry/rect.ts';
import { byPaintOrder, radiusThatFits, type Layer } from '../../edit/layers.ts';
import { lookup, oneOf } from '../../media/ffmpeg/filters.ts';
import { branchKey, type Chunk } from '../chunks.ts';
import { toYuv } from '../colour.ts';
import { stampsOf, type Stamp } from '../stamps.ts';

/** Something of one size that is laid over some frames of a chunk, each time at its own place. */
interface Branch<T> {
  what: T;
  places: { frame: number; rect: Rect }[];
}

export interface MaskGraph {
  text: string;
  /** The graph reads each of these from `in/stampN.png`, so no caption's text is in it. */
  stamps: Stamp[];
}

/** With this time base, `t` in an expression is the frame's number in the chunk. */
const NUMBER_FRAMES = 'settb=1,setpts=N';

function branchesOf<T extends { rect: Rect }>(frames: T[][], keyOf: (item: T) => string): Branch<T>[] {
  const branches = new Map<string, Branch<T>>();
  for (const [frame, items] of frames.entries()) {
    for (const what of items) {
      const branch = branches.get(keyOf(what)) ?? { what, places: [] };
      branch.places.push({ frame, rect: what.rect });
      branches.set(keyOf(what), branch);
    }
  }
  return [...branches.values()];
}

function position({ places }: Branch<unknown>): string {
  const along = (axis: 'x' | 'y'): string =>
    lookup(
      't',
      places.map(({ frame, rect }) => ({ from: frame, value: rect[axis] })),
    );
  return `x='${along('x')}':y='${along('y')}'`;
}

function enable({ places }: Branch<unknown>): string {
  return `enable='${oneOf(
    't',
    places.map(({ frame }) => frame),
  )}'`;
}

/** The chains that turn `[vN]` into a picture `[mainN]` and a patch `[patchN]` for it. */
function patchChains(branch: Branch<Layer>, n: number): string[] {
  const { paint, rect } = branch.what;
  if (paint.kind === 'fill') {
    const [y, u, v] = toYuv(paint.color);
    return [
      `[v${n}]null[main${n}]`,
      `color=s=${rect.w}x${rect.h}:r=1:d=1,format=yuva420p,lutyuv=y=${y}:u=${u}:v=${v}[patch${n}]`,
    ];
  }
  if (paint.kind === 'erase') throw new Error('A filtergraph cannot erase.');
  const chroma = radiusThatFits(paint.radius, rect.w / 2, rect.h / 2);
  const crop = `crop=w=${rect.w}:h=${rect.h}:${position(branch)}`;
  const blur = `boxblur=luma_radius=${paint.radius}:luma_power=${paint.passes}:chroma_radius=${chroma}`;
  return [`[v${n}]split[main${n}][box${n}]`, `[box${n}]${crop},${blur}:${enable(branch)}[patch${n}]`];
}

/** The filtergraph that paints a chunk. `head` yields its upright frames, and `tail` finishes them. */
export function maskGraph(chunk: Chunk, head: string[], tail: string[]): MaskGraph {
  const layers = branchesOf(
    chunk.map((shot) => shot.layers),
    branchKey,
  ).sort((a, b) => byPaintOrder(a.what, b.what));
  const stamps = branchesOf(chunk.map(stampsOf), (stamp) => JSON.stringify(stamp));
  const overlay = (branch: Branch<unknown>, main: string, n: number): string =>
    `[${main}${n}][patch${n}]overlay=${position(branch)}:${enable(branch)}[v${n + 1}]`;

  const chains = [
    `${[...head, NUMBER_FRAMES].join(',')}[v0]`,
    ...layers.flatMap((branch, n) => [...patchChains(branch, n), overlay(branch, 'main', n)]),
    ...stamps.flatMap((branch, index) => {
      const n = layers.length + index;
      return [`movie=in/stamp${index}.png:dec_threads=1,format=yuva420p[patch${n}]`, overlay(branch, 'v', n)];
    }),
    `[v${layers.length + stamps.length}]${tail.join(',')}[out]`,
  ];
  return { text: chains.join(';\n'), stamps: stamps.map(({ what }) => what) };
}
