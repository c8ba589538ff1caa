// Secrets that zoom, fade, reflow and rush past. HUSHCUT_SEED chooses their values and the text around them.
import { boundingRect, padded, roundedOut } from '../../../src/geometry/rect.ts';
import { test as editorTest } from '../../support/editor.ts';
import { expect, test } from '../cli/shell.ts';
import { filmScenes } from './motion/filmer.ts';
import { judge, leaksIn } from './motion/oracle.ts';
import { REWRITES } from './motion/rewrites.ts';
import { TRANSFORMS } from './motion/transforms.ts';

/** Generous cover during a transition fits into this. Covering all text for as long as a scene lasts does not. */
const MOST_ALTERED = 0.01;
/** Filming, scanning, rendering and checking take minutes on a busy machine. */
const HANG_MS = 900_000;

const RECORDINGS = [
  { what: 'are scaled, faded and recoloured', scripts: TRANSFORMS, crf: 20 },
  { what: 'rush past, reflow, are cut short and are typed', scripts: REWRITES, crf: 25 },
];

for (const { what, scripts, crf } of RECORDINGS) {
  test(`secrets that ${what} are hidden on every frame, and little else is`, async ({ browser, shell }) => {
    test.setTimeout(HANG_MS);
    const film = await filmScenes(browser, scripts, { crf });
    const unseen = judge(film, film.path).secrets.filter(({ frames }) => frames.length === 0);
    expect(unseen, 'secrets that the oracle misses in the recording').toEqual([]);

    await shell.ok('init', film.path, 'demo');
    const { findings } = JSON.parse((await shell.ok('scan demo --accept --json')).stdout);
    await shell.ok('render demo --engine fast');

    const verdict = judge(film, shell.at('demo/output/final.mp4'));
    expect.soft(leaksIn(verdict), 'frames on which a secret shows').toEqual([]);
    expect.soft(verdict.altered, JSON.stringify(verdict.alteredByScene)).toBeLessThanOrEqual(MOST_ALTERED);
    const kindByValue = new Map(film.secrets.map(({ text, kind }) => [text, kind]));
    expect
      .soft(findings.map(({ kind }) => kind).sort(), 'one finding for each value')
      .toEqual([...kindByValue.values()].sort());
    await shell.ok('verify demo');
  });
}

editorTest.use({ preferences: { scan: false, 'render-ahead': false, 'fast-engine': true } });

for (const name of ['window-scales', 'browser-zoom'] as const) {
  editorTest(`a drawn box follows its content through ${name}`, async ({ browser, editor }) => {
    const film = await filmScenes(browser, { [name]: TRANSFORMS[name] }, { crf: 20 });
    const { secret, characters } = film.frames[0]!.placed[0]!;
    await editor.open(film.path);
    await editor.draw(padded(roundedOut(boundingRect(characters[0]!, ...characters)), 2));
    const verdict = judge(film, await editor.export());
    expect(verdict.secrets[secret]!.frames).toEqual([]);
    expect(leaksIn(verdict), 'the other secret is left alone').toHaveLength(1);
  });
}
