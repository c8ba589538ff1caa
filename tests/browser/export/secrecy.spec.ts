import type { Edit } from '../../../src/edit/edit.ts';
import { ENGINES } from '../../../src/edit/output.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import { BT709, ffmpeg, frames, made, meanColor } from '../../support/media.ts';

/** Odd coordinates, a corner, boxes that touch, and a blur that overlaps two of them. */
const SOLID = { x: 21, y: 31, w: 45, h: 23 };
const ERASED = [
  { x: 101, y: 41, w: 51, h: 21 },
  { x: 152, y: 45, w: 31, h: 33 },
  { x: 0, y: 0, w: 33, h: 15 },
  { x: 281, y: 151, w: 39, h: 29 },
];
const EDIT: Edit = {
  ...editWith(
    {},
    { rect: { x: 40, y: 20, w: 90, h: 60 } },
    { rect: SOLID, style: { type: 'solid', color: '#204080' } },
    ...ERASED.map((rect) => ({ rect, style: { type: 'erase' as const } })),
  ),
  quality: { crf: 1, preset: 'ultrafast' },
};

/** A lossless recording with coloured noise, from this seed, inside each box and nowhere else. */
function recording(seed: number, pixels: string) {
  const inside = [SOLID, ...ERASED]
    .map(({ x, y, w, h }) => `between(X,${x},${x + w - 1})*between(Y,${y},${y + h - 1})`)
    .join('+');
  const plane = (name: string, ground: string) =>
    `${name}='if(${inside},mod(X*Y*${seed}+N*${seed * 7}+X,251),${ground})'`;
  const picture = `color=s=320x180:d=0.4,format=yuv444p,geq=${plane('lum', '40+X/2')}:${plane('cb', '90+Y/3')}:${plane('cr', '140')}`;
  return made(
    'secret.mp4',
    '-f',
    'lavfi',
    '-i',
    `${picture},scale=flags=area,format=${pixels}`,
    '-qp',
    '0',
    ...BT709,
  );
}

for (const [engine, pixels] of ENGINES.flatMap((engine) =>
  ['yuv420p', 'yuv444p'].map((pixels) => [engine, pixels] as const),
)) {
  test(`${engine}: nothing inside a solid or erase box reaches the encoder (${pixels})`, async ({ open }) => {
    const decoded = (path: string) => ffmpeg('-i', path, '-f', 'framemd5', '-').toString();
    const sources = [recording(3, pixels), recording(11, pixels)];
    expect(decoded(sources[0]!)).not.toBe(decoded(sources[1]!));
    const exports = [];
    for (const source of sources)
      exports.push(decoded((await (await open(source)).export(EDIT, { engine })).path));
    expect(exports[0]).toBe(exports[1]);
  });
}

test('erase takes the colour of the ground, though text crosses its edge, in the export and the preview', async ({
  open,
}) => {
  const text = 'between(Y,60,70)*mod(floor(X/3),2)';
  const opened = await open(
    made(
      'line.mp4',
      '-f',
      'lavfi',
      '-i',
      `color=s=320x180:d=0.2,format=yuv420p,geq=lum='if(${text},20,180)':cb=150:cr=110`,
      '-qp',
      '0',
      ...BT709,
    ),
  );
  const rect = { x: 100, y: 56, w: 90, h: 20 };
  const edit = editWith({}, { rect, style: { type: 'erase' } });
  for (const path of [
    (await opened.export(edit)).path,
    (await opened.export(edit, { engine: 'fast' })).path,
    await opened.still(edit, 2),
  ]) {
    const picture = frames(path, 'rgb24')[0]!;
    const ground = meanColor(picture, { x: 100, y: 120, w: 20, h: 20 });
    for (const x of [102, 140, 178]) {
      const errors = meanColor(picture, { x, y: 60, w: 10, h: 10 }).map((value, channel) =>
        Math.abs(value - ground[channel]!),
      );
      expect(Math.max(...errors)).toBeLessThan(3);
    }
  }
});

for (const engine of ENGINES) {
  test(`${engine}: an erase that lies mostly inside another leaves no grey patch`, async ({ open }) => {
    const [inner, outer] = [
      { x: 60, y: 60, w: 110, h: 20 },
      { x: 50, y: 50, w: 100, h: 40 },
    ];
    const edit = editWith({}, ...[inner, outer].map((rect) => ({ rect, style: { type: 'erase' as const } })));
    const white = made(
      'white.mp4',
      '-f',
      'lavfi',
      '-i',
      'color=white:s=320x180:d=0.4,format=yuv420p',
      ...BT709,
    );
    const { path } = await (await open(white)).export(edit, { engine });
    for (const picture of frames(path, 'rgb24'))
      expect(Math.min(...meanColor(picture, inner))).toBeGreaterThan(245);
  });
}
