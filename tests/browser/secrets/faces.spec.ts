import { existsSync } from 'node:fs';
import { BT709, detail, frames, made } from '../../support/media.ts';
import { expect, test } from '../cli/shell.ts';

const PORTRAIT = '/usr/share/matplotlib/mpl-data/sample_data/grace_hopper.jpg';
const FRAMES = 90;

/** The eyes, nose and mouth in a portrait of this width whose corner is at a place. */
const featuresOf = (x: number, y: number, width: number) => ({
  x: Math.round(x + 0.39 * width),
  y: Math.round(y + 0.34 * width),
  w: Math.round(0.26 * width),
  h: Math.round(0.24 * width),
});
/** A photo rests, scrolls and rests again. A webcam sways and tilts all the time, so no template fits it for long. */
const photoAt = (frame: number) => featuresOf(80, 300 - 12 * Math.min(20, Math.max(0, frame - 30)), 160);
const webcamAt = (frame: number) => featuresOf(600 + 30 * Math.sin(frame / 8), 160, 280);

function recording() {
  const graph = [
    'color=white:s=960x540:r=30[page]',
    '[0]split[a][b]',
    '[a]scale=160:-2[photo]',
    `[b]scale=280:-2,rotate='0.25*sin(n/5)':c=gray,noise=alls=12:allf=t[webcam]`,
    `[page][photo]overlay=80:'300-12*clip(round(30*t)-30,0,20)'[half]`,
    `[half][webcam]overlay='600+30*sin(30*t/8)':160,format=yuv420p`,
  ].join(';');
  const input = ['-loop', '1', '-framerate', '30', '-i', PORTRAIT];
  return made('faces.mp4', ...input, '-filter_complex', graph, '-frames:v', `${FRAMES}`, ...BT709);
}

test('faces are left alone unless asked for, and then hidden on every frame', async ({ shell }) => {
  test.skip(!existsSync(PORTRAIT), 'It needs Debian’s python-matplotlib-data.');
  await shell.ok('init', recording(), 'demo');
  expect(JSON.parse((await shell.ok('scan demo --dry-run --json')).stdout).findings).toEqual([]);

  shell.write('policy.json', { types: [], kinds: ['face'] });
  const { findings } = JSON.parse((await shell.ok('scan demo --accept --json --policy policy.json')).stdout);
  expect(findings.map(({ kind }) => kind)).toEqual(['face', 'face']);
  await shell.ok('render demo --engine fast');
  const [before, after] = [recording(), shell.at('demo/output/final.mp4')].map((path) => frames(path));
  expect(after).toHaveLength(FRAMES);
  for (const [frame, picture] of after!.entries()) {
    for (const place of [photoAt(frame), webcamAt(frame)])
      expect(detail(picture, place), `frame ${frame} at ${place.x}`).toBeLessThan(
        detail(before![frame]!, place) / 4,
      );
  }
  await shell.ok('verify demo --kinds face');
});
