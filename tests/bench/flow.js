// How long a person waits in the app, from the drop to the download.
import { withApp } from './app.js';
import { round } from './measure.js';

/** The short box lies over these seconds of the recording, as shares of its length. */
const SHORT_BOX = { From: 0.2, Until: 0.25 };

async function timed(work) {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

async function addShortBox(page, seconds) {
  await page.getByRole('tab', { name: 'Boxes' }).click();
  await page.getByRole('button', { name: 'Add a box' }).click();
  for (const [name, share] of Object.entries(SHORT_BOX)) {
    await page.getByRole('textbox', { name, exact: true }).fill((share * seconds).toFixed(2));
    await page.keyboard.press('Enter');
  }
  await page.getByLabel('Pin it in place').check();
  await page.locator('summary', { hasText: 'Position' }).click();
}

export function flow({ recording, folder, seconds }, base) {
  return withApp(folder, async (page, url) => {
    page.setDefaultTimeout(0);
    const shows = (text) => page.getByText(text).first().waitFor();
    const exported = async () => {
      const download = page.waitForEvent('download');
      await page.getByRole('button', { name: 'Export', exact: true }).click();
      await (await download).path();
    };
    await page.goto(url);
    const times = {};
    await page.getByLabel('Open recording').setInputFiles(recording);
    times['drop to scanned'] = await timed(() => shows('Reading can miss things'));
    times['scanned to ready'] = await timed(() => shows('Ready to export'));
    times['Export, when ready'] = await timed(exported);
    await addShortBox(page, seconds);
    await shows('Ready to export');
    const left = page.getByRole('spinbutton', { name: 'Left' });
    await left.fill(String(Number(await left.inputValue()) + 20));
    await left.blur();
    times['Export, a box just moved'] = await timed(exported);
    return Object.fromEntries(
      Object.entries(times).map(([name, time]) => [
        name,
        { seconds: round(time, 1), ...(base && { 'of baseline': round(time / base.seconds, 3) }) },
      ]),
    );
  });
}
