// The transcript: its errors on people's readings, its speed and memory, and what it finds in synthetic voices.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { round } from './measure.js';
import { corpus, hushcut, newProject, root } from './projects.js';

const READINGS = '/usr/share/pocketsphinx/test/data/librivox';
const VOICES = ['en-us', 'en-gb+m2', 'en-us+f4', 'en-gb+f1'];
/** What is said before a secret, and the secret. */
const SECRETS = [
  ['The database password is', 'yellow garden eighteen.'],
  ['I think the password was', 'summer morning coffee.'],
  ['The secret key is', 'r, seven, m, two, x, eight, f, five.'],
  ['The login code is', 'three eight five, nine zero seven.'],
  ['My email address is', 'laura dot benson at example dot com.'],
  ['Our office line is', 'four one five, five five five, zero one six three.'],
  ['Pay with', 'four five three nine, one four eight eight, zero three four three, six four six seven.'],
  ['It runs on', 'one nine two dot one six eight dot nine dot thirty.'],
];
const HESITANT = [
  ['Now we open the list of files', 'um', 'and choose the first one.'],
  ['This button saves the', 'uh', 'report in your folder.'],
  ['After that you can', 'umm', 'close the window again.'],
];

const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', ...args]);
const meet = (a, b) => a.start < b.end && b.start < a.end;

async function transcribe(folder, recording) {
  const run = await hushcut('transcribe', newProject(folder, recording, []), '--json');
  return { ...run, words: JSON.parse(run.stdout).words };
}

function editsBetween(a, b) {
  let row = [...b.keys(), b.length];
  for (const [down, word] of a.entries()) {
    const next = [down + 1];
    for (const [at, other] of b.entries())
      next.push(Math.min(row[at] + (word !== other), row[at + 1] + 1, next[at] + 1));
    row = next;
  }
  return row.at(-1);
}

async function wordErrors(folder) {
  const plain = (text) =>
    text
      .toLowerCase()
      .replace(/\bmr\b/g, 'mister')
      .match(/[a-z\d']+/g) ?? [];
  let [errors, count] = [0, 0];
  for (const [, text, name] of readFileSync(join(READINGS, 'transcription'), 'utf8').matchAll(
    /<s>(.*)<\/s> \((.*)\)/g,
  )) {
    const { words } = await transcribe(folder, join(READINGS, `${name}.wav`));
    errors += editsBetween(plain(text), plain(words.map((word) => word.text).join(' ')));
    count += plain(text).length;
  }
  return `${errors} in ${count} words`;
}

/** How far each cue that follows a pause starts from its sound, in the trimmed result. */
async function captionLag(folder, recording) {
  const project = newProject(folder, recording, []);
  for (const name of ['out.vtt', 'out.wav']) await hushcut('render', project, '--output', name);
  const sound = [
    '-i',
    join(project, 'out.wav'),
    '-af',
    'silencedetect=-35dB:0.25,ametadata=print:file=-',
    '-f',
    'null',
    '-',
  ];
  const onsets = [...String(ffmpeg(...sound)).matchAll(/silence_end=([\d.]+)/g)].map(([, time]) =>
    Number(time),
  );
  const cues = [
    ...readFileSync(join(project, 'out.vtt'), 'utf8').matchAll(/00:(\d\d):(\S+) --> 00:(\d\d):(\S+)/g),
  ].map(([, ...fields]) => ({
    start: 60 * fields[0] + Number(fields[1]),
    end: 60 * fields[2] + Number(fields[3]),
  }));
  const lags = cues
    .filter(({ start }, index) => index > 0 && start - cues[index - 1].end > 0.15)
    .map(({ start }) => Math.min(...onsets.map((onset) => Math.abs(onset - start))));
  return `at most ${round(1000 * Math.max(...lags), 0)} ms, over ${lags.length} cues`;
}

async function synthetic(folder) {
  const { narrated } = (await runnerImport(join(root, 'tests/support/voices.ts'), { configFile: false }))
    .module;
  const tally = { secrets: 0, bleeped: 0, fillers: 0, listed: 0, 'false fillers': 0 };
  for (const voice of VOICES) {
    const script = [
      ...SECRETS.flatMap(([before, secret]) => [1.5, before, 0.05, secret]),
      ...HESITANT.flatMap(([before, filler, after]) => [1.5, before, 0.2, filler, 0.2, after]),
    ];
    const { path, parts } = narrated([...script, 1], voice, mkdtempSync(join(folder, 'voice-')));
    const { findings } = JSON.parse(
      (await hushcut('scan', newProject(folder, path, []), '--speech', '--json')).stdout,
    );
    const bleeps = findings.flatMap(({ times }) => times);
    const secrets = parts.filter(({ text }) => SECRETS.some(([, secret]) => secret === text));
    const fillers = parts.filter(({ text }) => /^u[mh]+$/.test(text));
    const listed = (await transcribe(folder, path)).words.filter(({ text }) => /^u[mh]+\W*$/i.test(text));
    tally.secrets += secrets.length;
    tally.bleeped += secrets.filter((secret) =>
      bleeps.some(({ start, end }) => start <= secret.start && end >= secret.end),
    ).length;
    tally.fillers += fillers.length;
    tally.listed += fillers.filter((filler) => listed.some((word) => meet(word, filler))).length;
    tally['false fillers'] += listed.filter((word) => !fillers.some((filler) => meet(word, filler))).length;
  }
  return JSON.stringify(tally);
}

export async function speech(folder) {
  const demo = join(corpus, 'recordings/demo-120s.mp4');
  const [list, long] = [join(folder, 'ten.txt'), join(folder, 'ten.mp4')];
  writeFileSync(list, `file '${demo}'\n`.repeat(10));
  ffmpeg('-f', 'concat', '-safe', '0', '-i', list, '-c', 'copy', long);
  console.log(`Word errors: ${await wordErrors(folder)}`);
  console.log(`Captions from their speech: ${await captionLag(folder, demo)}`);
  console.log(`Synthetic voices: ${await synthetic(folder)}`);
  for (const [path, length] of [
    [demo, 120],
    [long, 1200],
  ]) {
    const { seconds, memory } = await transcribe(folder, path);
    console.log(
      `${length} s: ${round(seconds, 1)} s, ${round(seconds / length, 3)} of its length, ${round(memory / 1e6, 0)} MB`,
    );
  }
}
