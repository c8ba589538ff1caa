// Projects for the benchmark, and the command that works on them.
import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { measure } from './measure.js';

export const root = resolve(import.meta.dirname, '../..');
export const corpus = resolve(process.env.HUSHCUT_CORPUS ?? join(root, '../shared'));
export const hushcut = (...args) => measure(process.execPath, join(root, 'dist-cli/main.js'), ...args);

export function writeRedactions(project, redactions) {
  writeFileSync(join(project, 'redactions.json'), JSON.stringify({ schema_version: 1, redactions }));
}

/** A folder in which nothing has been detected or rendered. */
export function newProject(folder, recording, redactions) {
  const project = mkdtempSync(join(folder, 'project-'));
  const original = `input/original${extname(recording)}`;
  mkdirSync(join(project, 'input'));
  symlinkSync(recording, join(project, original));
  writeFileSync(
    join(project, 'project.json'),
    JSON.stringify({ schema_version: 1, original_path: original }),
  );
  writeRedactions(project, redactions);
  return project;
}

export async function render(project, engine, output) {
  const result = await hushcut('render', project, '--engine', engine, '--output', output);
  if (/could not be used|single-thread/.test(result.stderr))
    throw new Error(`${engine} fell back:\n${result.stderr}`);
  return { ...result, path: join(project, output) };
}
