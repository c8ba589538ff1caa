import { cpSync } from 'node:fs';
import { detail, ffmpeg, frames, pitch, probe, samples } from '../../support/media.ts';
import { narrated } from '../../support/voices.ts';
import { expect, test } from '../cli/shell.ts';

const SCRIPT = [
  1,
  'Today we open the settings page.',
  1,
  'My password is purple tiger forty two.',
  4,
  'Then we close the window.',
  1,
];

function cuesIn(srt: string) {
  const seconds = (stamp: string) =>
    stamp.split(':').reduce((sum, field) => 60 * sum + Number(field.replace(',', '.')), 0);
  return [...srt.matchAll(/(\S+) --> (\S+)\r?\n([^]*?)\r?\n\r?\n/g)].map(([, start, end, text]) => ({
    start: seconds(start!),
    end: seconds(end!),
    text: text!.replace(/<.*?>|\r/g, ''),
  }));
}

/** When the sound starts after each pause of a third of a second. */
function speechStarts(path: string) {
  let last = -Infinity;
  return [...samples(path).entries()].flatMap(([at, sample]) => {
    if (Math.abs(sample) < 0.01) return [];
    const isStart = at - last > 16_000;
    last = at;
    return isStart ? [at / 48_000] : [];
  });
}

test('a spoken password is bleeped, checked and kept out of captions that fit the trimmed video', async ({
  shell,
}) => {
  const { path, parts } = narrated(SCRIPT);
  shell.project(path);
  shell.write('demo/redactions.json', { redactions: [] });
  const { words } = JSON.parse((await shell.ok('transcribe demo --json')).stdout);
  expect(words.map(({ text }) => text).join(' ')).toMatch(/open the settings page.*tiger.*close .*window/is);
  expect(Math.abs(words[0].start - parts[0]!.start)).toBeLessThan(0.2);
  expect(Math.abs(words.at(-1).end - parts[2]!.end)).toBeLessThan(0.2);

  await shell.ok('render demo --output open.mp4');
  const { findings } = JSON.parse((await shell.ok('scan demo --speech --accept --json')).stdout);
  expect(findings).toMatchObject([{ kind: 'password', spoken: true, status: 'accepted' }]);
  expect(findings[0].times[0].start).toBeLessThan(words.find(({ text }) => text === 'is').end);
  expect(findings[0].times[0].end).toBeGreaterThan(parts[1]!.end);
  const early = await shell.start('verify demo --final-video open.mp4 --json').ended;
  expect([early.code, JSON.parse(early.stdout).leaks[0].cause]).toEqual([1, 'audible']);

  await shell.ok('render demo --captions track');
  await shell.ok('render demo --output final.srt');
  const video = shell.at('demo/output/final.mp4');
  const cues = cuesIn(shell.text('demo/final.srt'));
  expect(cues.map(({ text }) => text).join(' ')).toMatch(/settings.*password\s(is\s)?\[bleep\].*window/s);
  const starts = speechStarts(video);
  expect(Math.abs(cues[0]!.start - starts[0]!)).toBeLessThan(0.2);
  expect(Math.abs(cues.at(-1)!.start - starts.at(-1)!)).toBeLessThan(0.2);
  const { end } = cues.find(({ text }) => text.includes('[bleep]'))!;
  expect(pitch(samples(video), end - 1, end - 0.2)).toBeCloseTo(1000, -1);
  expect(probe(video).streams.map(({ codec_name }) => codec_name)).toEqual(['h264', 'aac', 'mov_text']);
  expect(cuesIn(ffmpeg('-i', video, '-f', 'srt', '-').toString())).toEqual(cues);
  for (const name of ['project.json', 'redactions.json', 'final.srt'])
    expect(shell.text(`demo/${name}`)).not.toMatch(/tiger/i);
});

test('both engines burn captions in at the same place and times', async ({ shell }) => {
  cpSync(narrated([0.3, 'My password is purple tiger forty two.', 1.2]).path, shell.at('talk.mp4'));
  const drawn = [];
  for (const engine of ['ffmpeg', 'fast']) {
    const { stdout } = await shell.ok(
      `clean talk.mp4 --mode keep --captions burn --engine ${engine} --output ${engine}.mp4 --json`,
    );
    expect(JSON.parse(stdout).files[0]).toMatchObject({ listened: true, hidden: 1, checked: true });
    const all = frames(shell.at(`${engine}.mp4`));
    expect(detail(all[20]!, { x: 0, y: 0, w: 638, h: 280 })).toBeLessThan(1);
    drawn.push(all.map((frame) => detail(frame, { x: 250, y: 320, w: 140, h: 16 }) > 5));
  }
  expect(drawn[0]).toEqual(drawn[1]);
  expect([drawn[0]![0], drawn[0]![20], drawn[0]!.at(-1)]).toEqual([false, true, false]);
});

test('a tone gives no words, and another language a notice and no captions', async ({ shell }) => {
  shell.project();
  expect(JSON.parse((await shell.ok('transcribe demo --json')).stdout)).toEqual({ words: [] });
  shell.project(
    narrated(
      [
        0.5,
        'Heute zeige ich euch, wie man ein neues Projekt anlegt.',
        1,
        'Danach ändern wir die Einstellungen und speichern alles.',
        0.5,
      ],
      'de',
    ).path,
  );
  await shell.fails(1, 'render demo --output talk.vtt', /does not seem to be English/);
  await shell.fails(2, 'render demo --output talk.webm --captions track', /Only an MP4/);
});
