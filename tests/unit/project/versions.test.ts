import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sourcesOf } from '../../../src/edit/leaks.ts';
import { fingerprint } from '../../../src/project/fingerprint.ts';
import { VERSION } from '../../../src/project/format/version.ts';
import { describing, read, vided, type Json } from './support.ts';

// What a release has stored is never edited: a new version adds a folder.
const FIXTURES = 'tests/fixtures/projects';
const stored = (version: string, name: string): Json =>
  JSON.parse(readFileSync(`${FIXTURES}/${version}/${name}.json`, 'utf8'));
const documentsOf = (version: string) => ({
  project: stored(version, 'project'),
  redactions: stored(version, 'redactions'),
});

test('every version has its fixture', () => {
  expect(readdirSync(FIXTURES)).toHaveLength(VERSION);
});

test.each(readdirSync(FIXTURES))('a folder of %s opens whole', (version) => {
  expect(read(documentsOf(version))).toMatchObject(stored('v1', 'database').edits.edit);
});

test('a folder with a scan’s findings and followed boxes, written by version 1, opens whole', () => {
  const [project, redactions] = ['project', 'redactions'].map((name) => stored('../scanned', name));
  const edit = read({ project, redactions }, { ...describing(1, 960, 540), ticks: 42 });
  expect([edit.findings.length, edit.redactions.length]).toEqual([1, 18]);
  expect(edit.findings).toEqual(project.hushcut.edit.findings);
  expect(edit.redactions).toEqual(redactions.redactions.map(({ hushcut }) => hushcut.redaction));
  expect(sourcesOf(edit).length, 'boxes whose pixels the check can look for').toBeGreaterThan(0);
});

test.each<[string, (documents: Json) => void]>([
  ['project.json', ({ project }) => (project.hushcut = { version: VERSION + 1, edit: 'of another shape' })],
  ['project.json', ({ project }) => (project.schema_version = 2)],
  ['project.json', ({ project }) => (project.trim_timeline.schema_version = '2')],
  ['redactions.json', ({ redactions }) => (redactions.hushcut = { version: VERSION + 1 })],
  ['redactions.json', ({ redactions }) => (redactions.schema_version = 2)],
])('a newer %s is refused (%#)', (file, change) => {
  const documents = vided();
  change(documents);
  expect(() => read(documents)).toThrow(`${file} is from a newer version`);
});

test('a recording’s fingerprint stays what stored projects have, and covers both its ends', async () => {
  const bytes = Uint8Array.from({ length: 5_000_000 }, (_, index) => index % 251);
  const known = await fingerprint(new Blob([bytes]));
  expect(known).toMatchInlineSnapshot(`"s1-2571243d3487adc86d2cc66fc3bee35e"`);
  for (const index of [0, bytes.length - 1])
    expect(await fingerprint(new Blob([bytes.with(index, 255)]))).not.toBe(known);
});
