// Times finding, hiding and checking secrets.
import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { round } from './measure.js';
import { corpus, hushcut, newProject, render, root } from './projects.js';

function rowOf({ seconds, memory }, name, base) {
  return {
    seconds: round(seconds, 1),
    ...(base && { [name]: round(seconds / base.seconds, 2) }),
    'peak MB': round(memory / 1e6, 0),
  };
}

/** The rows of a scan and of the check of its export, as shares of the native baseline where that was run. */
export async function secrets(project, base) {
  const scan = await hushcut('scan', project, '--accept');
  const hidden = await render(project, 'fast', 'output/final.mp4');
  const verify = await hushcut('verify', project);
  const runs = { scan, 'fast, with its masks': hidden, verify };
  return Object.fromEntries(
    Object.entries(runs).map(([name, run]) => [name, rowOf(run, 'of baseline', base)]),
  );
}

/** The whole job in one command, with each engine. */
export async function clean({ recording, folder }, base) {
  const rows = {};
  for (const engine of ['ffmpeg', 'fast']) {
    const output = join(folder, `clean-${engine}.mp4`);
    const run = await hushcut('clean', recording, '--engine', engine, '--output', output);
    rows[`clean, ${engine}`] = {
      ...rowOf(run, 'of baseline', base),
      MB: round(statSync(output).size / 1e6, 1),
    };
  }
  return rows;
}

/** A table of 120 addresses that scrolls, and a lock file, against their export with no masks. */
export async function dense(folder) {
  const [tool, scenes] = ['tools/film-screens', 'tools/lib/dense-scenes.mjs'].map((path) =>
    join(corpus, path),
  );
  if (!existsSync(scenes)) return console.log('\nThe dense case needs HUSHCUT_CORPUS.');
  const recording = join(folder, 'dense.mp4');
  execFileSync(tool, [recording, '--scenes', scenes], { cwd: root });
  const project = newProject(folder, recording, []);
  const scan = await hushcut('scan', project, '--accept');
  const rows = {};
  for (const engine of ['ffmpeg', 'fast']) {
    const plain = await render(newProject(folder, recording, []), engine, 'output/plain.mp4');
    const masked = await render(project, engine, `output/${engine}.mp4`);
    rows[`${engine}, plain`] = rowOf(plain, 'of plain', plain);
    rows[`${engine}, with its masks`] = rowOf(masked, 'of plain', plain);
    if (engine === 'ffmpeg') rows.scan = rowOf(scan, 'of plain', plain);
  }
  console.log('\nThe dense case');
  console.table(rows);
}
