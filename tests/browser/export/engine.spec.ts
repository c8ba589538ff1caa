import type { EngineName } from '../../../src/edit/output.ts';
import { DEFAULT_BLUR } from '../../../src/edit/redaction.ts';
import { tickOfFrame } from '../../../src/edit/time-map.ts';
import { DEFAULT_TRIM } from '../../../src/edit/trim.ts';
import { editWith, expect, test, type Opened } from '../../support/jobs.ts';
import { altered, BT709, detail, frameNumber, frames, made, synthetic } from '../../support/media.ts';

const CORE = /ffmpeg-core\.js$/;
const BOX = { x: 30, y: 20, w: 80, h: 40 };
const EDIT = editWith(
  { badge: { ...DEFAULT_TRIM.badge, enabled: true, minSeconds: 0 } },
  { rect: BOX },
  { rect: { x: 130, y: 80, w: 40, h: 40 }, style: { type: 'erase' } },
  { rect: { x: 200, y: 80, w: 40, h: 40 }, style: { type: 'solid', color: '#000000' } },
);

async function exportAndCheck(opened: Opened, engine?: EngineName) {
  const plan = await opened.plan(EDIT);
  const { path, notices } = await opened.export(EDIT, { engine });
  const shown = frames(path);
  expect(shown.map(frameNumber)).toEqual(
    Array.from({ length: plan.frames }, (_, frame) => tickOfFrame(plan, frame)),
  );
  expect(Math.max(...shown.map((picture) => detail(picture, BOX)))).toBeLessThan(6);
  return notices;
}

const isThreaded = (script: string) => script.includes('pthreadPoolSize');

test('every graph finishes in the threaded core when it sees 16 processors', async ({ site, open }) => {
  const sixteen = `Object.defineProperty(navigator, 'hardwareConcurrency', { value: 16 });`;
  site.rewrite(/assets\/(render|preview)-.*\.js$/, (script) => sixteen + script);
  site.rewrite(CORE, (script) => sixteen + script);
  // A fallback would hide a hang, so the single-thread core fails on any picture.
  site.rewrite(CORE, (script) =>
    isThreaded(script)
      ? script
      : script.replace('function exec(..._args){', '$&if(_args.includes("[out]"))throw new Error("single");'),
  );
  const opened = await open(synthetic());
  expect(await exportAndCheck(opened)).toEqual([]);
  for (const [edit, options] of [
    [{ ...EDIT, quality: { crf: 16, preset: 'medium' } }, { maxHeight: 120 }],
    [EDIT, { masks: 'outline' }],
  ] as const) {
    expect((await opened.export(edit, options)).notices).toEqual([]);
  }
  const count = await opened.recording.evaluate(async (recording, edit) => {
    return (await window.hushcut.thumbnails(new AbortController().signal, { recording, edit })).length;
  }, EDIT);
  expect(count).toBe(5);
});

const FAILURES = {
  'stopped responding': 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)),0,0);',
  'ran out of memory': 'abort("OOM");',
};
for (const [reason, fault] of Object.entries(FAILURES)) {
  test(`the single-thread core takes over from one that ${reason}`, async ({ site, open }) => {
    site.rewrite(CORE, (script) =>
      isThreaded(script) ? script.replace('function exec(..._args){', `$&${fault}`) : script,
    );
    expect(await exportAndCheck(await open(synthetic()))).toEqual([expect.stringContaining(reason)]);
  });
}

const ENCODER_FAULTS = {
  'gave \\d+ of \\d+ frames': 'if (++calls !== 50) encode.call(this, frame, options);',
  'spoiled the picture': `encode.call(this, new VideoFrame(new Uint8Array(86400), { format: 'I420', codedWidth: 320, codedHeight: 180, timestamp: frame.timestamp }), options);`,
};
for (const [reason, fault] of Object.entries(ENCODER_FAULTS)) {
  test(`ffmpeg.wasm takes over from a browser encoder that ${reason}`, async ({ site, open }) => {
    const patch = `{ let calls = 0; const { encode } = VideoEncoder.prototype; VideoEncoder.prototype.encode = function (frame, options) { ${fault} }; }`;
    site.rewrite(/assets\/render-.*\.js$/, (script) => patch + script);
    expect(await exportAndCheck(await open(synthetic()), 'fast')).toEqual([
      expect.stringMatching(`${reason}.*ffmpeg.wasm made this file`),
    ]);
  });
}

test.describe(() => {
  test.use({ hosting: 'plain' });
  test('without isolation the single-thread core exports', async ({ page, open }) => {
    const opened = await open(synthetic());
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(await exportAndCheck(opened)).toEqual([]);
  });
});

test('Cancel ends every worker, and the next export is whole', async ({ page, site, open }) => {
  // Playwright can miss the end of a worker that was just starting. A lock lasts exactly as long as its holder.
  const hold = `navigator.locks.request('alive', { mode: 'shared' }, () => new Promise(() => {}));`;
  site.rewrite(/ffmpeg-core\.js$|assets\/render-.*\.js$/, (script) => hold + script);
  const alive = () =>
    page.evaluate(
      async () => (await navigator.locks.query()).held!.filter(({ name }) => name === 'alive').length,
    );
  const opened = await open(synthetic());
  const outcome = await opened.recording.evaluate(async (recording, edit) => {
    const controller = new AbortController();
    const request = { recording, edit, options: { format: 'mp4' as const } };
    const error = await window.hushcut
      .exportRecording(controller.signal, request, ({ fraction }) => fraction > 0.4 && controller.abort())
      .then(
        () => null,
        (error) => error.name,
      );
    return { error, last: await window.hushcut.lastExport(recording.projectId) };
  }, EDIT);
  expect(outcome).toEqual({ error: 'AbortError', last: null });
  await expect.poll(alive).toBe(0);
  await Promise.all([exportAndCheck(opened), expect.poll(alive).toBeGreaterThan(1)]);
});

test('chunks are used again only where nothing in them has changed', async ({ open }) => {
  const opened = await open(synthetic({ seconds: 64, fps: 10, tones: [[0, 64]] }));
  const stored = () =>
    opened.recording.evaluate(async ({ projectId }) => {
      let folder = await navigator.storage.getDirectory();
      for (const name of ['projects', projectId, 'chunks', 'ffmpeg'])
        folder = await folder.getDirectoryHandle(name);
      const found = [];
      for await (const [name, handle] of folder)
        found.push(`${name} ${(await (handle as FileSystemFileHandle).getFile()).lastModified}`);
      return found.filter((entry) => entry.startsWith('chunk-'));
    });
  const moved = { ...BOX, x: 180 };
  await opened.export(editWith({}, { rect: BOX, start: 61, end: 62 }));
  const before = await stored();
  const { path } = await opened.export(editWith({}, { rect: moved, start: 61, end: 62 }));
  const after = await stored();
  expect([before.length, after.length, after.filter((chunk) => before.includes(chunk)).length]).toEqual([
    2, 2, 1,
  ]);
  const shown = frames(path);
  expect(shown.map(frameNumber)).toEqual(Array.from({ length: 640 }, (_, frame) => frame));
  expect(detail(shown[615]!, moved)).toBeLessThan(6);
  expect(detail(shown[615]!, BOX)).toBeGreaterThan(40);
});

const DAMAGED = {
  'h264.mp4': ['-c:v', 'libx264', '-preset', 'veryfast', '-movflags', 'faststart'],
  'h264.mkv': ['-c:v', 'libx264', '-preset', 'veryfast', '-cluster_time_limit', '300'],
  'av1.mp4': ['-c:v', 'libaom-av1', '-cpu-used', '8', '-usage', 'realtime', '-movflags', 'faststart'],
};
for (const [[name, codec], style] of Object.entries(DAMAGED).flatMap((kind) =>
  [DEFAULT_BLUR, { type: 'erase' } as const].map((style) => [kind, style] as const),
)) {
  test(`a damaged stretch of ${name} is reported and blacked out (${style.type})`, async ({ open }) => {
    const whole = made(
      name,
      '-i',
      synthetic(),
      '-an',
      '-vf',
      'noise=alls=12:allf=t',
      '-g',
      '30',
      ...codec,
      ...BT709,
    );
    const opened = await open(
      altered(whole, `damaged-${name}`, (bytes) =>
        bytes.fill(0, Math.round(bytes.length * 0.42), Math.round(bytes.length * 0.48)),
      ),
    );
    // A fast export hands damage on to ffmpeg.wasm.
    // A frozen frame from before 3.2 s would show the box's content after its mask has ended.
    const { path, notices } = await opened.export(editWith({}, { rect: BOX, end: 3.2, style }), {
      engine: 'fast',
    });
    expect(notices.filter((notice) => /damaged from 0:0[23]\.\d to 0:0[45]\.\d/.test(notice))).toHaveLength(
      1,
    );
    const shown = frames(path);
    expect(shown).toHaveLength(240);
    // The encoder leaves ripples in the first black frame.
    const black = shown.map(({ data }) => data.every((value) => value < 16));
    expect(black.filter(Boolean).length).toBeLessThan(90);
    for (const [frame, picture] of shown.entries()) {
      if (!black[frame]) expect(frameNumber(picture)).toBe(frame);
      if (frame < 96) expect(detail(picture, BOX)).toBeLessThan(6);
    }
  });
}
