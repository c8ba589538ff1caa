import type { Colour } from '../media/description.ts';
import { MATRICES } from './colour.ts';
import type { Planes } from './planes.ts';

type Gamut = NonNullable<Colour['gamut']>;

/** From linear light in each set of primaries to BT.709's, row by row. All three have the same white. */
const TO_BT709 = {
  p3: [1.22494, -0.22494, 0, -0.04206, 1.04206, 0, -0.01964, -0.07864, 1.09828],
  bt2020: [1.66049, -0.58764, -0.07285, -0.12455, 1.1329, -0.00835, -0.01815, -0.10058, 1.11873],
} as const;

/** Each curve is a straight toe up to `knee`, and a power above it. */
const CURVES = {
  srgb: { knee: 0.0031308, slope: 12.92, lift: 0.055, power: 1 / 2.4 },
  bt709: { knee: 0.018, slope: 4.5, lift: 0.099, power: 0.45 },
};

/** Enough for the darkest colours to come out within one level. */
const STEPS = 4095;

const tables = new Map<Gamut['curve'], { toLight: Float32Array; toSignal: Float32Array }>();

function tablesOf(curve: Gamut['curve']): NonNullable<ReturnType<typeof tables.get>> {
  const { knee, slope, lift, power } = CURVES[curve];
  const table = (of: (share: number) => number): Float32Array =>
    Float32Array.from({ length: STEPS + 1 }, (_, step) => of(step / STEPS));
  const made = tables.get(curve) ?? {
    toLight: table((signal) =>
      signal < knee * slope ? signal / slope : ((signal + lift) / (1 + lift)) ** (1 / power),
    ),
    toSignal: table((light) => (light < knee ? light * slope : (1 + lift) * light ** power - lift)),
  };
  tables.set(curve, made);
  return made;
}

function look(table: Float32Array, share: number): number {
  return table[share <= 0 ? 0 : share >= 1 ? STEPS : (share * STEPS + 0.5) | 0] as number;
}

/** Converts limited-range planes from wider primaries to BT.709's, in place. What lies outside those is clipped. */
export function narrowGamut(planes: Planes, { primaries, curve }: Gamut): void {
  const { toLight, toSignal } = tablesOf(curve);
  const [rr, rg, rb, gr, gg, gb, br, bg, bb] = TO_BT709[primaries];
  const { red, blue } = MATRICES.bt709;
  const green = 1 - red - blue;
  const { data, size } = planes;
  const { width, height } = size;
  const [uStart, vStart] = [planes.channel(1).start, planes.channel(2).start];
  // Screens have long runs of one colour, so the last pixel's result is kept.
  let [known, knownY, knownU, knownV] = [-1, 0, 0, 0];
  for (let row = 0, block = 0; row < height; row += 2) {
    for (let at = row * width; at < (row + 1) * width; at += 2, block++) {
      const u = data[uStart + block] as number;
      const v = data[vStart + block] as number;
      if (u === 128 && v === 128) continue;
      let us = 0;
      let vs = 0;
      for (let corner = 0; corner < 4; corner++) {
        const pixel = at + (corner & 1) + (corner >> 1) * width;
        const y = data[pixel] as number;
        if (known !== ((y << 16) | (u << 8) | v)) {
          known = (y << 16) | (u << 8) | v;
          const luma = (y - 16) / 219;
          const wideR = luma + ((v - 128) * (1 - red)) / 112;
          const wideB = luma + ((u - 128) * (1 - blue)) / 112;
          const lightR = look(toLight, wideR);
          const lightG = look(toLight, (luma - red * wideR - blue * wideB) / green);
          const lightB = look(toLight, wideB);
          const r = look(toSignal, rr * lightR + rg * lightG + rb * lightB);
          const g = look(toSignal, gr * lightR + gg * lightG + gb * lightB);
          const b = look(toSignal, br * lightR + bg * lightG + bb * lightB);
          const narrow = red * r + green * g + blue * b;
          knownY = 16.5 + 219 * narrow;
          knownU = (112 * (b - narrow)) / (1 - blue);
          knownV = (112 * (r - narrow)) / (1 - red);
        }
        data[pixel] = knownY;
        us += knownU;
        vs += knownV;
      }
      data[uStart + block] = 128.5 + us / 4;
      data[vStart + block] = 128.5 + vs / 4;
    }
  }
}
