// How long it takes to get to work: the first screen's weight, the first picture, and detection.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { withApp } from './app.js';
import { root } from './projects.js';

async function firstScreen(page, url) {
  const scripts = [];
  page.on(
    'request',
    (request) => request.resourceType() === 'script' && scripts.push(new URL(request.url()).pathname),
  );
  await page.goto(url);
  await page.getByLabel('Open recording').waitFor({ state: 'attached' });
  const paths = [...scripts];
  return paths.reduce((sum, path) => sum + gzipSync(readFileSync(join(root, 'dist', path))).length, 0);
}

export async function firstPicture(page, recording) {
  const timer = await page.evaluateHandle(() => {
    let dropped;
    addEventListener('change', () => (dropped ??= performance.now()), true);
    const painted = new Promise((resolve) => {
      const look = () =>
        document.querySelector('canvas[data-tick]') && resolve((performance.now() - dropped) / 1000);
      new MutationObserver(look).observe(document.body, { subtree: true, attributeFilter: ['data-tick'] });
    });
    return { painted };
  });
  await page.getByLabel('Open recording').setInputFiles(recording);
  return timer.evaluate(({ painted }) => painted);
}

/** Each detector has a new worker. Speech comes after the levels, as in the app, and is timed without them. */
async function detection(page, url, recording) {
  await page.goto(`${url}headless.html`);
  await page.locator('input').setInputFiles(recording);
  return page.evaluate(async () => {
    const { describeRecording, analyse, newEdit } = window.hushcut;
    const { signal } = new AbortController();
    const [file] = document.querySelector('input').files;
    const description = await describeRecording(signal, file, file.name);
    const speeds = {};
    for (const detector of ['audio', 'vad']) {
      const edit = newEdit();
      const started = performance.now();
      await analyse(
        signal,
        { file, name: file.name, description, projectId: 'bench' },
        { ...edit, trim: { ...edit.trim, detector } },
      );
      speeds[detector] =
        (description.ticks * description.rate.den) /
        description.rate.num /
        ((performance.now() - started) / 1000);
    }
    return speeds;
  });
}

export function opening({ recording, folder }) {
  return withApp(folder, async (page, url) => {
    const scriptBytes = await firstScreen(page, url);
    // A person takes a moment to find their file.
    await page.waitForTimeout(2000);
    const pictureSeconds = await firstPicture(page, recording);
    await page.getByText('Saved', { exact: true }).waitFor({ timeout: 0 });
    const { audio, vad } = await detection(page, url, recording);
    return {
      'First screen': `${(scriptBytes / 1000).toFixed(0)} kB of JavaScript, gzipped`,
      'First picture': `${pictureSeconds.toFixed(2)} s after the drop`,
      'Level detection': `${audio.toFixed(0)} times real time`,
      'Speech detection': `${vad.toFixed(0)} times real time`,
    };
  });
}
