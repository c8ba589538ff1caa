// The native tools that Hushcut is measured against.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure } from './measure.js';

const X264 = ['-c:v', 'libx264', '-preset', 'medium', '-crf', '16', '-pix_fmt', 'yuv420p'];

function trimGraph(segments, sound) {
  const chains = segments.flatMap(({ source_start: start, source_end: end, speed, mute_audio: muted }, n) => [
    `[0:v]trim=${start}:${end},setpts=(PTS-STARTPTS)/${speed}[v${n}]`,
    ...(sound
      ? [
          `[0:a]atrim=${start}:${end},asetpts=PTS-STARTPTS${speed === 1 ? '' : `,atempo=${speed}`}${muted ? ',volume=0' : ''}[a${n}]`,
        ]
      : []),
  ]);
  const inputs = segments.map((_, n) => `[v${n}]${sound ? `[a${n}]` : ''}`).join('');
  return [...chains, `${inputs}concat=n=${segments.length}:a=${Number(sound)}`].join(';');
}

function blurGraph(redactions) {
  const chains = redactions.map(({ start, end, rect: { x, y, w, h } }, n) => {
    const radius = Math.min(18, Math.floor(Math.min(w, h) / 2) - 1);
    return (
      `split[main${n}][box${n}];[box${n}]crop=${w}:${h}:${x}:${y},boxblur=${radius}:3:${radius >> 1}[patch${n}];` +
      `[main${n}][patch${n}]overlay=${x}:${y}:enable='between(t,${start},${end})'`
    );
  });
  return `[0:v]${chains.join(',')}`;
}

/** What Vided runs: a trim pass, then a blur pass. The cuts are handed to it, so detection is not in its time. */
export async function baseline({ recording, segments, redactions, sound, fps, folder }) {
  const [trimmed, path, graph] = ['trimmed.mp4', 'baseline.mp4', 'graph.txt'].map((name) =>
    join(folder, name),
  );
  const pass = (input, text, ...output) => {
    writeFileSync(graph, text);
    return measure(
      'ffmpeg',
      '-v',
      'error',
      '-y',
      '-i',
      input,
      '-filter_complex_script',
      graph,
      ...X264,
      ...output,
    );
  };
  const first = await pass(recording, trimGraph(segments, sound), '-r', fps, '-c:a', 'aac', trimmed);
  const second = await pass(trimmed, blurGraph(redactions), '-c:a', 'copy', path);
  return { path, seconds: first.seconds + second.seconds, memory: Math.max(first.memory, second.memory) };
}

/** With its defaults it only cuts. */
export async function autoEditor({ recording, folder }) {
  const path = join(folder, 'auto-editor.mp4');
  return {
    path,
    ...(await measure('auto-editor', recording, '--no-open', '--quiet', '--progress', 'none', '-o', path)),
  };
}
