// The main job in WebKitGTK. Its WebDriver sessions have no file storage, so a script in the page drives it.
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from '../../support/app.ts';
import { frames, made, meanColor, onsets, samples } from '../../support/media.ts';
import { showing, smallFilm } from '../secrets/small-film.ts';

const MINI_BROWSER = (existsSync('/usr/lib') ? readdirSync('/usr/lib') : [])
  .flatMap((folder) =>
    ['4.1', '4.0'].map((version) => `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`),
  )
  .find(existsSync);

const STORAGE = '+StorageAPI,+StorageAPIEstimate,+FileSystem,+FileSystemWritableStream,+AccessHandle';
/** WebKitGTK's tab crashes in `AudioData.copyTo`. */
const NO_AUDIO = '-WebCodecsAudio';

test.skip(!MINI_BROWSER && !existsSync('/etc/debian_version'), 'needs WebKitGTK');

/** Runs in the page. It opens the recording, exports with each engine, and sends the test what was downloaded and said. */
async function drive(engines: string[]) {
  const post = (name: string, body: Blob | string) => fetch(`test/${name}`, { method: 'POST', body });
  const until = async <T>(find: () => T) => {
    for (;;) {
      const found = find();
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  };
  const named = (selector: string, name: string) =>
    until(() =>
      [...document.querySelectorAll<HTMLElement>(selector)].find((each) =>
        each.textContent!.trim().startsWith(name),
      ),
    );
  setInterval(() => post('page', document.body.innerText), 1000);
  addEventListener('error', ({ message }) => post('error', message));
  addEventListener('unhandledrejection', ({ reason }) => post('error', String(reason)));
  let download: string | undefined;
  HTMLAnchorElement.prototype.click = function () {
    download = this.href;
  };

  const input = await until(() =>
    document.querySelector<HTMLInputElement>('input[aria-label="Open recording"]'),
  );
  const dropped = new DataTransfer();
  dropped.items.add(new File([await (await fetch('test/recording')).blob()], 'recording.mp4'));
  input.files = dropped.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
  await until(() => document.querySelector('[aria-label="Video frame"][data-tick]'));
  await named('[role=status]', 'Saved');
  for (const engine of engines) {
    if (engine === 'fast') {
      (await named('button', 'Options')).click();
      (await named('summary', 'Quality and speed')).click();
      (await named('label', 'Use the fast engine')).click();
      (await named('button', 'Done')).click();
    }
    download = undefined;
    (await named('button', 'Export')).click();
    const file = await (await fetch(await until(() => download))).blob();
    await named('.notice', 'Downloaded');
    await post(`${engine}.txt`, document.body.innerText);
    await post(`${engine}.mp4`, file);
  }
}

for (const [name, features, engines] of [
  ['with file storage', `${STORAGE},${NO_AUDIO}`, ['ffmpeg', 'fast']],
  ['in memory', NO_AUDIO, ['ffmpeg']],
] as const)
  test(`WebKit opens, scans, checks and exports a recording, ${name}`, async ({ site, browser }, {
    outputDir,
  }) => {
    test.setTimeout(600_000);
    const film = await smallFilm(browser);
    const tone = ['-f', 'lavfi', '-i', "aevalsrc='0.4*sin(2*PI*440*t)*gt(t,0.1)':s=48000"];
    const recording = made('spoken.mp4', '-i', film.path, ...tone, '-c:v', 'copy', '-shortest');
    const received = new Map<string, Buffer>();
    site.rewrite(/^index\.html$/, (html) =>
      html.replace('</head>', '<script src="test/drive.js" defer></script></head>'),
    );
    site.route(async (path, request, response) => {
      const [, name] = /^test\/(.+)/.exec(path) ?? [];
      if (!name) return false;
      if (request.method === 'POST') received.set(name, await buffer(request));
      if (name === 'drive.js')
        response.setHeader('Content-Type', 'text/javascript').write(`(${drive})(${JSON.stringify(engines)})`);
      response.end(name === 'recording' ? readFileSync(recording) : undefined);
      return true;
    });
    const home = join(outputDir, 'home');
    mkdirSync(home, { recursive: true });
    const webkit = spawn('xvfb-run', ['-a', MINI_BROWSER!, `--features=${features}`, site.url], {
      env: { PATH: process.env.PATH, HOME: home, JSC_useSharedArrayBuffer: '1' },
      detached: true,
      stdio: 'ignore',
    });
    try {
      for (const engine of engines) {
        await expect
          .poll(
            () =>
              received.has(`${engine}.mp4`) ||
              /No file was made|still leaks/.test(String(received.get('page'))),
            { timeout: 280_000 },
          )
          .toBe(true)
          .catch(() => undefined);
        expect([...received.keys()], `The app says:\n${received.get('page')}`).toContain(`${engine}.mp4`);
        const path = join(outputDir, `${engine}.mp4`);
        writeFileSync(path, received.get(`${engine}.mp4`)!);
        const said = String(received.get(`${engine}.txt`));
        expect(said).toContain(`${film.secrets.length} things hidden, checked.`);
        expect(said.includes('It works in memory')).toBe(name === 'in memory');
        expect(said).not.toContain('Fast export could not');
        expect(showing(film, path).flat()).toEqual([]);
        const [source, exported] = [film.path, path].map((file) => frames(file, 'rgb24'));
        const whole = { x: 0, y: 0, w: source![0]!.width, h: source![0]!.height };
        const errors = exported!.map((picture, frame) =>
          Math.abs(meanColor(picture, whole)[1]! - meanColor(source![frame]!, whole)[1]!),
        );
        expect(Math.max(...errors)).toBeLessThan(5);
        expect(onsets(samples(path))).toEqual([expect.closeTo(0.1, 1)]);
      }
      expect(received.get('error')?.toString()).toBeUndefined();
    } finally {
      process.kill(-webkit.pid!, 'SIGTERM');
    }
  });
