// Times the whole job against the native tools. docs/performance.md has the method.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { build, installPackages, stop } from '../../scripts/checkout.js';
import { documents } from './documents.js';
import { long } from './long.js';
import { round } from './measure.js';
import { autoEditor, baseline } from './native.js';
import { corpus, hushcut, newProject, render, writeRedactions } from './projects.js';
import { clean, dense, secrets } from './secrets.js';
import { speech } from './speech.js';

const PARTS = [
  'baseline',
  'auto-editor',
  'ffmpeg',
  'fast',
  'again',
  'psnr',
  'scan',
  'clean',
  'flow',
  'dense',
  'opening',
  'long',
  'documents',
  'speech',
];
const USAGE = `npm run bench -- [RECORDING…] [--only ${PARTS.join(',')}] [--still] [--no-build]`;

/** The blurs of Vided's sample project, whose 1080p video lasts 71.67 s trimmed, scaled to this one. */
function threeBlurs({ width, height }, seconds) {
  const blur = (start, end, x, y, w, h) => {
    const even = (value, scale) => 2 * Math.round((value * scale) / 2);
    const [across, down] = [width / 1920, height / 1080];
    return {
      start: (start * seconds) / 71.67,
      end: (end * seconds) / 71.67,
      rect: { x: even(x, across), y: even(y, down), w: even(w, across), h: even(h, down) },
      style: { type: 'blur', luma_radius: 18, luma_power: 3 },
      buffer_pre_seconds: 0,
      buffer_post_seconds: 0,
    };
  };
  return [
    blur(0, 71.8, 1540, 24, 320, 44),
    blur(9.5, 15.5, 500, 350, 420, 90),
    blur(39.5, 55.5, 1330, 120, 560, 200),
  ];
}

/** PSNR needs frame numbers in the picture, which a recording from the corpus's make-recording has. */
function quality({ recording, redactions }, path) {
  const tool = join(corpus, 'tools/check-export');
  if (!existsSync(`${recording}.truth.json`) || !existsSync(tool)) return {};
  const ignored = redactions.flatMap(({ rect: { x, y, w, h } }) => ['--ignore', `${x},${y},${w},${h}`]);
  const {
    psnr,
    psnr_worst: worst,
    sync_ms: sync,
  } = JSON.parse(execFileSync(tool, [recording, path, ...ignored]));
  return { 'PSNR dB': psnr, 'worst dB': worst, 'sync ms': sync };
}

/** A recording that moves for two seconds in ten, and stands still for the rest, as most real ones do. */
function stillOf(recording, folder) {
  const path = join(folder, 'still.mp4');
  const picture = [
    '-vf',
    "select='lt(mod(t,10),2)',fps=30,tpad=stop_mode=clone:stop_duration=8",
    '-shortest',
  ];
  const encoding = ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18', '-g', '60', '-c:a', 'copy'];
  execFileSync('ffmpeg', ['-v', 'error', '-i', recording, ...picture, ...encoding, path]);
  return path;
}

async function bench(recording, wanted, folder) {
  const { streams } = JSON.parse(
    execFileSync('ffprobe', ['-v', 'error', '-show_streams', '-of', 'json', recording]),
  );
  const video = streams.find((stream) => stream.codec_type === 'video');
  const { segments } = JSON.parse(
    (await hushcut('trim', newProject(folder, recording, []), '--dry-run', '--json')).stdout,
  );
  const redactions = threeBlurs(video, segments.at(-1).output_end);
  const sound = streams.some((stream) => stream.codec_type === 'audio');
  const job = { recording, segments, redactions, sound, fps: video.r_frame_rate, folder };

  const runs = {};
  if (wanted('baseline')) runs['native baseline'] = await baseline(job);
  if (wanted('auto-editor')) runs['auto-editor'] = await autoEditor(job);
  for (const engine of ['ffmpeg', 'fast'].filter(wanted)) {
    const project = newProject(folder, recording, redactions);
    const first = (runs[engine] = await render(project, engine, 'output/first.mp4'));
    if (!wanted('again')) continue;
    const [, short] = redactions;
    writeRedactions(project, redactions.with(1, { ...short, rect: { ...short.rect, x: short.rect.x + 20 } }));
    runs[`${engine}, a box moved`] = { ...(await render(project, engine, 'output/again.mp4')), first };
  }

  const base = runs['native baseline'];
  const rows = Object.entries(runs).map(([name, { path, seconds, memory, first }]) => [
    name,
    {
      seconds: round(seconds, 1),
      ...(base && { 'of baseline': round(seconds / base.seconds, 2) }),
      ...(first
        ? { 'of first run': round(seconds / first.seconds, 2) }
        : wanted('psnr') && quality(job, path)),
      MB: round(statSync(path).size / 1e6, 1),
      ...(base && { 'size of baseline': round(statSync(path).size / statSync(base.path).size, 2) }),
      'peak MB': round(memory / 1e6, 0),
    },
  ]);
  console.log(`\n${basename(recording)}`);
  if (rows.length > 0) console.table(Object.fromEntries(rows));
  if (wanted('scan')) console.table(await secrets(newProject(folder, recording, []), base));
  if (wanted('clean')) console.table(await clean(job, base));
  if (wanted('flow')) {
    const { flow } = await import('./flow.js');
    console.table(await flow({ ...job, seconds: segments.at(-1).source_end }, base));
  }
  if (!wanted('opening')) return;
  const { opening } = await import('./opening.js');
  for (const [name, figure] of Object.entries(await opening({ recording, folder })))
    console.log(`${name}: ${figure}`);
}

const { values, positionals } = parseArgs({
  options: { only: { type: 'string' }, still: { type: 'boolean' }, 'no-build': { type: 'boolean' } },
  allowPositionals: true,
});
const parts = values.only?.split(',') ?? PARTS;
if (parts.some((part) => !PARTS.includes(part))) stop(USAGE);
const recordings = positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (recordings.length === 0)
  recordings.push(...['demo-120s.mp4', 'webcam-60s.mp4'].map((name) => join(corpus, 'recordings', name)));
for (const path of recordings)
  if (!existsSync(path)) stop(`There is no ${path}. Name a recording, or set HUSHCUT_CORPUS.\n${USAGE}`);

if (!values['no-build']) {
  installPackages();
  if (!build()) stop('The build failed.');
}
const { installTestTools } = await import('../../scripts/test-tools.js');
await installTestTools([
  'chromium',
  'ffmpeg',
  'python3-numpy',
  'poppler-utils',
  ...(parts.includes('speech') ? ['espeak-ng', 'pocketsphinx-testdata'] : []),
  ...(parts.includes('auto-editor') ? ['auto-editor'] : []),
]);
console.log(`${cpus().length} × ${cpus()[0].model}. Run nothing else meanwhile.`);
const folder = mkdtempSync(join(tmpdir(), 'hushcut-bench-'));
try {
  const still = () => (positionals.length === 0 || values.still ? [stillOf(recordings[0], folder)] : []);
  if (parts.some((part) => !['dense', 'long', 'documents', 'speech'].includes(part)))
    for (const recording of [...(values.still ? [] : recordings), ...still()])
      await bench(recording, (part) => parts.includes(part), mkdtempSync(join(folder, 'recording-')));
  if (parts.includes('dense')) await dense(folder);
  if (parts.includes('long')) await long(folder);
  if (parts.includes('documents')) await documents(folder);
  if (parts.includes('speech')) await speech(folder);
} finally {
  rmSync(folder, { recursive: true });
}
