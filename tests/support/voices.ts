// Recordings of a synthetic voice, in which it is known when each part is said.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const RATE = 16000;
/** A sample under this is silence. */
const FAINT = 100;

const ffmpeg = (args: string[], input?: Buffer) =>
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...args], { input, maxBuffer: 2 ** 30 });

function said(text: string, voice: string) {
  const wav = execFileSync('espeak-ng', ['-v', voice, '-s', '150', '--stdout', text], { maxBuffer: 2 ** 30 });
  const bytes = ffmpeg(['-i', '-', '-ar', String(RATE), '-f', 's16le', '-'], wav);
  const samples = new Int16Array(Uint8Array.from(bytes).buffer);
  const isLoud = (sample: number) => Math.abs(sample) > FAINT;
  return samples.subarray(samples.findIndex(isLoud), samples.findLastIndex(isLoud));
}

/** A grey video in which texts are said, with numbers for the seconds of silence between them. */
export function narrated(
  script: (string | number)[],
  voice = 'en-gb+f3',
  folder = mkdtempSync(join(tmpdir(), 'voice-')),
) {
  let time = 0;
  const parts: { text: string; start: number; end: number }[] = [];
  const pieces = script.map((step) => {
    const samples = typeof step === 'number' ? new Int16Array(Math.round(step * RATE)) : said(step, voice);
    const start = time;
    time += samples.length / RATE;
    if (typeof step === 'string') parts.push({ text: step, start, end: time });
    return Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);
  });
  const [sound, path] = [join(folder, 'sound.raw'), join(folder, 'narrated.mp4')];
  writeFileSync(sound, Buffer.concat(pieces));
  ffmpeg([
    ...[
      '-f',
      'lavfi',
      '-i',
      `color=gray:s=640x360:r=15:d=${time}`,
      '-f',
      's16le',
      '-ar',
      String(RATE),
      '-i',
      sound,
    ],
    ...['-c:v', 'libx264', '-preset', 'ultrafast', '-ar', '48000', path],
  ]);
  return { path, parts };
}
