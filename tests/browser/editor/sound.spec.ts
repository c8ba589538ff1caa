import { expect, test } from '../../support/editor.ts';
import { made, peak, samples, synthetic, TONE_HZ } from '../../support/media.ts';

/** By counting how often the sound rises through zero. */
function pitch(sound: Float32Array, from: number, to: number): number {
  const stretch = sound.subarray(from * 48000, to * 48000);
  return stretch.filter((sample, at) => sample >= 0 && stretch[at - 1]! < 0).length / (to - from);
}

test('a range is muted with the pointer, and another is bleeped with keys', async ({ editor }) => {
  await editor.open(synthetic({ seconds: 4, tones: [[0, 4]] }));
  await editor.drag(await editor.onTimeline(15), await editor.onTimeline(30));
  await editor.button('Mute').click();
  await editor.press('Shift+ArrowRight', 'i', 'Shift+ArrowRight', 'o', 'Shift+M');

  const sound = samples(await editor.export());
  expect(peak(sound, 0.53, 0.97)).toBeLessThan(0.005);
  expect(pitch(sound, 2.25, 2.75)).toBeCloseTo(1000, -1);
  for (const from of [0.125, 1.25, 3.25]) expect(pitch(sound, from, from + 0.25)).toBeCloseTo(TONE_HZ, -1);
});

test('a preset can be heard before it is exported', async ({ editor, page }) => {
  await editor.open();
  await editor.tab('Sound');
  const loudness = async () => {
    await editor.button('Hear a sample').click();
    return page.locator('audio').evaluate(async ({ src }: HTMLAudioElement) => {
      const decoded = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(
        await (await fetch(src)).arrayBuffer(),
      );
      return decoded.getChannelData(0).reduce((most, sample) => Math.max(most, sample));
    });
  };
  expect(await loudness()).toBeCloseTo(0.4, 1);
  await editor.choose('Level');
  await expect(page.locator('audio')).toBeHidden();
  expect(await loudness()).toBeLessThan(0.25);
});

test('one track can drive the cuts while another is heard', async ({ editor, page }) => {
  const music = ['-f', 'lavfi', '-i', 'sine=880:d=8:r=48000'];
  await editor.open(
    made('tracks.mkv', '-i', synthetic(), ...music, '-map', '0', '-map', '1', '-c:v', 'copy', '-c:a', 'aac'),
  );
  expect(await editor.length()).toBe(8);
  await editor.tab('Sound');
  await expect(page.getByText(/^Peaks at -\d+ dB$/)).toHaveCount(2);
  await page.getByLabel('Track 2 drives the cuts').uncheck();
  await editor.ready();
  expect(await editor.length()).toBeLessThan(5.5);
  await page.getByLabel('Track 1 is heard').uncheck();

  await editor.options(() => editor.choose(/^WAV/));
  const sound = samples(await editor.export());
  expect(sound.length / 48000).toBeLessThan(5.5);
  expect(pitch(sound, 0.5, 1)).toBeCloseTo(880, -1);
});
