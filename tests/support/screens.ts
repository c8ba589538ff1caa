// Small screens whose background is known at every pixel, for judging what an erase paints.
import type { Rect } from '../../src/geometry/rect.ts';

export const SCREEN = { width: 320, height: 240 };

export interface Screen {
  /** Brightness without any text. */
  ground: (x: number, y: number) => number;
  boxes: Rect[];
  /** The row at which the text is cut off. Without it, the text stops short of the ground's edges. */
  textFrom?: number;
  /** How far an erased pixel may be from the ground. */
  slack?: number;
}

const LINE = { x: 80, y: 100, w: 140, h: 20 };
const BLOCK = { x: 50, y: 50, w: 210, h: 140 };
const table = (x: number, y: number) =>
  y < 60 ? 40 : x % 110 === 0 || y % 28 === 0 ? 170 : Math.floor(y / 28) % 2 ? 228 : 235;
const panes = (x: number) => (x < 151 ? 225 : 35);

export const SCREENS: Record<string, Screen> = {
  'text that touches the box': { ground: () => 230, boxes: [LINE, { x: 30, y: 150, w: 100, h: 46 }] },
  'a dark header': { ground: (_, y) => (y < 109 ? 40 : 235), boxes: [LINE] },
  'a header that cuts a line of text': {
    ground: (_, y) => (y < 106 ? 40 : 235),
    boxes: [LINE],
    textFrom: 106,
  },
  'a header just above the box': { ground: (_, y) => (y < 98 ? 40 : 235), boxes: [LINE] },
  'a light and a dark pane': { ground: panes, boxes: [LINE] },
  'the corner of a pane': { ground: (x, y) => (x > 140 && y > 120 ? 60 : 225), boxes: [BLOCK] },
  'rules that cross': { ground: (x, y) => (x === 161 || y === 111 ? 150 : 235), boxes: [LINE] },
  'a striped table under a header': { ground: table, boxes: [BLOCK] },
  'boxes that abut and overlap, across panes': {
    ground: panes,
    boxes: Array.from({ length: 7 }, (_, n) => ({
      x: 70,
      y: 50 + 20 * n,
      w: 100 + ((38 * n) % 90),
      h: 20 + 4 * (n % 2),
    })),
  },
  'the edge of the picture': { ground: panes, boxes: [{ x: 0, y: 0, w: 320, h: 40 }] },
  'a gradient': { ground: (x, y) => 40 + x / 3 + y / 4, boxes: [LINE], slack: 6 },
  'a gradient under a block': { ground: (x) => 40 + x / 2, boxes: [BLOCK], slack: 6 },
  'a photograph': {
    ground: (x, y) => 120 + 40 * Math.sin(x / 30) * Math.cos(y / 45),
    boxes: [LINE],
    slack: 12,
  },
};

/** Rows of letter-like marks, each with stems and bars of its own. */
function isInk({ ground, textFrom }: Screen, x: number, y: number) {
  const [column, row, across, down] = [Math.floor(x / 8), Math.floor(y / 17), x % 8, y % 17];
  const shape = Math.imul(31 * column + 977 * row + 7, 0x9e3779b1) >>> 26;
  const strokes = [across === 0, across === 4, across === 2 && down > 4, down === 0, down === 5, down === 10];
  const clear = textFrom
    ? y >= textFrom
    : [-2, -1, 1, 2].every((by) => Math.abs(ground(x + by, y + by) - ground(x, y)) < 20);
  return clear && across < 6 && down < 11 && strokes.some((on, bit) => on && (shape >> bit) & 1 && shape % 3);
}

/** The screen as I420, with text all over it. */
export function drawn(screen: Screen): Uint8Array {
  const { width, height } = SCREEN;
  return new Uint8Array(width * height * 1.5).map((_, at) => {
    if (at >= width * height) return 128;
    const [x, y] = [at % width, Math.floor(at / width)];
    const ground = screen.ground(x, y);
    return Math.round(isInk(screen, x, y) ? (ground > 150 ? 20 : 235) : ground);
  });
}

/** The most by which a brightness plane differs inside some boxes from what is expected. */
export function worstError(luma: Uint8Array, boxes: Rect[], expected: Screen['ground']) {
  let worst = 0;
  for (const { x, y, w, h } of boxes) {
    for (let row = y; row < y + h; row++)
      for (let column = x; column < x + w; column++)
        worst = Math.max(worst, Math.abs(luma[row * SCREEN.width + column]! - expected(column, row)));
  }
  return worst;
}
