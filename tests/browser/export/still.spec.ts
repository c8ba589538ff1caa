// Recordings that stand still, and recordings that are small already.
import { execFileSync, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { editWith, expect, test } from '../../support/jobs.ts';
import { BT709, corpus, detail, frameNumber, frames, made, synthetic } from '../../support/media.ts';

const BOX = { x: 40, y: 30, w: 120, h: 60 };
const WHOLE = { mode: 'keep' } as const;

/** It moves for five frames in sixty. */
const still = () =>
  made(
    'still.mp4',
    ...['-i', synthetic({ seconds: 8.2, tones: [[0, 9]] }), '-vf', "select='lt(mod(n,60),5)',fps=30"],
    ...['-c:v', 'libx264', '-qp', '18', '-bf', '0', '-g', '999', ...BT709, '-shortest'],
  );

function packetSizes(path: string) {
  const shown = ['-select_streams', 'v', '-show_entries', 'packet=size', '-of', 'csv=p=0'];
  return execFileSync('ffprobe', ['-v', 'error', ...shown, path])
    .toString()
    .trim()
    .split('\n')
    .map(Number);
}

for (const engine of ['ffmpeg', 'fast'] as const) {
  test(`unchanged frames are all there, with their masks, from the ${engine} engine`, async ({ open }) => {
    const recording = await open(still());
    const box = { rect: BOX, start: 1, end: 1.5, style: { type: 'erase' } as const };
    const { path, notices } = await recording.export(editWith(WHOLE, box), { engine });
    expect(notices).toEqual([]);
    expect(spawnSync('ffmpeg', ['-v', 'warning', '-i', path, '-f', 'null', '-']).stderr.toString()).toBe('');
    const pictures = frames(path);
    expect(pictures.map(frameNumber)).toEqual(frames(still()).map(frameNumber));
    const hidden = pictures.flatMap((picture, frame) =>
      detail(picture, { x: 50, y: 50, w: 100, h: 20 }) < 25 ? frame : [],
    );
    expect(hidden).toEqual(Array.from({ length: 15 }, (_, index) => 30 + index));
    expect(packetSizes(path).filter((size) => size < 30).length).toBeGreaterThan(pictures.length / 2);

    // The browser's decoder takes the repeated frames too.
    const again = await (await open(path)).export(editWith(WHOLE), { engine: 'fast' });
    expect(frames(again.path).map(frameNumber)).toEqual(pictures.map(frameNumber));
  });

  test(`a recording of a low bit rate hardly grows, and stays crisp, with the ${engine} engine`, async ({
    open,
  }) => {
    const source = corpus('recordings/reported/low-bitrate.mp4');
    test.skip(!source, 'needs HUSHCUT_CORPUS');
    const { path } = await (await open(source!)).export(editWith(WHOLE), { engine });
    expect(statSync(path).size).toBeLessThanOrEqual(1.25 * statSync(source!).size);
    const compared = spawnSync('ffmpeg', ['-i', path, '-i', source!, '-lavfi', 'psnr', '-f', 'null', '-']);
    expect(Number(/average:([\d.]+)/.exec(compared.stderr.toString())![1])).toBeGreaterThan(42);
  });
}
