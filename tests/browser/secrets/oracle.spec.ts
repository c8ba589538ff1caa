// The oracle is tried on exports that native ffmpeg makes, whose leaks are known.
import { expect, test } from '@playwright/test';
import { ffmpeg } from '../../support/media.ts';
import { filmScenes } from './motion/filmer.ts';
import { judge, leaksIn } from './motion/oracle.ts';
import { TRANSFORMS } from './motion/transforms.ts';
import { asRecorded } from './studio.ts';

test('the oracle tells ink from masks and other text, to the frame and the character', async ({
  browser,
}, info) => {
  const film = await filmScenes(browser, { 'cross-fade': TRANSFORMS['cross-fade'] }, { crf: 23 });
  /** The graph's inputs are the film without its secrets, and the recording. */
  const judged = (graph: string) => {
    const path = info.outputPath('export.mp4');
    ffmpeg('-i', film.bare, '-i', film.path, '-filter_complex', graph, ...asRecorded(23), path);
    return judge(film, path);
  };

  const [fadesOut, fadesIn] = judged('[1]null').secrets.map(({ frames }) => frames);
  expect(fadesOut).toEqual(expect.arrayContaining([0, 20, 24]));
  expect(fadesOut).not.toContain(27);
  expect(fadesIn).toEqual(expect.arrayContaining([16, 20, 41]));
  expect(fadesIn).not.toContain(13);

  const perfect = judged('[0]null');
  expect(leaksIn(perfect)).toEqual([]);
  expect(perfect.altered).toBeLessThan(0.001);

  const blackedOut = judged('[1]drawbox=t=fill');
  expect(leaksIn(blackedOut)).toEqual([]);
  expect(blackedOut.altered).toBeGreaterThan(0.9);

  const { characters } = film.frames[5]!.placed[0]!;
  const bared = (count: number) =>
    leaksIn(
      judged(`[1]crop=${Math.round(characters[count]!.x)}:ih:0:0[left];[0][left]overlay=enable='eq(n,5)'`),
    );
  expect(bared(2)).toEqual([]);
  expect(bared(3)).toEqual(['cross-fade, on the old page: 5']);

  expect(() => judged('[1]trim=end_frame=41')).toThrow('has 41 frames');
});
