// Two hours with 3,000 cuts: a flash and a tone start together every 2.4 s.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { round } from './measure.js';
import { newProject, render } from './projects.js';

const [PERIOD, CUTS, FPS, RATE] = [2.4, 3000, 30, 8000];

const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', ...args], { maxBuffer: 2 ** 30 });

function recordingIn(folder) {
  const [once, whole] = ['once.mkv', 'long.mkv'].map((name) => join(folder, name));
  const graph = [
    `testsrc2=s=320x180:r=${FPS}:d=${PERIOD},drawbox=0:0:32:32:black:fill,drawbox=0:0:32:32:white:fill:enable='between(n,15,29)'`,
    `aevalsrc='0.4*sin(2*PI*440*t)*between(t,0.5,1)':s=48000:d=${PERIOD}`,
  ].join(';');
  ffmpeg('-filter_complex', graph, '-c:v', 'libx264', '-bf', '0', '-c:a', 'pcm_s16le', once);
  ffmpeg('-stream_loop', String(CUTS - 1), '-i', once, '-c:v', 'copy', '-c:a', 'flac', whole);
  return whole;
}

/** The seconds at which values come above a level, after a tenth of a second under it. */
function starts(values, perSecond, level) {
  const found = [];
  let last = -Infinity;
  values.forEach((value, index) => {
    if (Math.abs(value) < level) return;
    if (index - last > perSecond / 10) found.push(index / perSecond);
    last = index;
  });
  return found;
}

export async function long(folder) {
  const project = newProject(folder, recordingIn(folder), []);
  const { path, seconds, memory } = await render(project, 'ffmpeg', 'output/long.mp4');
  const corner = ffmpeg(
    '-i',
    path,
    '-vf',
    'crop=2:2:8:8,scale=1:1',
    '-pix_fmt',
    'gray',
    '-f',
    'rawvideo',
    '-',
  );
  const sound = new Int8Array(ffmpeg('-i', path, '-ac', '1', '-ar', String(RATE), '-f', 's8', '-'));
  const [flashes, tones] = [starts(corner, FPS, 128), starts(sound, RATE, 10)];
  const worst = Math.max(...flashes.map((time, index) => Math.abs(time - tones[index])));
  console.log('\nTwo hours');
  console.table({
    ffmpeg: {
      seconds: round(seconds, 0),
      'peak MB': round(memory / 1e6, 0),
      flashes: flashes.length,
      tones: tones.length,
      'worst sync ms': round(1000 * worst, 1),
    },
  });
}
