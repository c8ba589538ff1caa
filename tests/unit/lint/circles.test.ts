import { ESLint } from 'eslint';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const component = (script: string) =>
  `<script lang="ts">\n${script}\nconst count: number = 1;\n</script>\n<p>{count}</p>\n`;

/** Lints some files with the project's configuration, and names those that it finds in a circle. */
async function inCircles(files: Record<string, string>) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'circle-')));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries({ ...files, 'package.json': '{}' }))
    writeFileSync(join(cwd, name), text);
  const eslint = new ESLint({ cwd, overrideConfigFile: resolve('eslint.config.js') });
  return (await eslint.lintFiles(Object.keys(files)))
    .filter(({ messages }) => messages.some(({ ruleId }) => ruleId === 'import-x/no-cycle'))
    .map(({ filePath }) => basename(filePath));
}

test.each<[string, Record<string, string>]>([
  [
    'values',
    {
      'a.ts': `import { b } from './b.ts'; export const a = () => b;`,
      'b.ts': `import { a } from './a.ts'; export const b = () => a;`,
    },
  ],
  [
    'types alone',
    {
      'a.ts': `import type { B } from './b.ts'; export interface A { b: B }`,
      'b.ts': `import { type C } from './c.ts'; export interface B { c: C }`,
      'c.ts': `export type { A as C } from './a.ts';`,
    },
  ],
  [
    'components',
    {
      'A.svelte': component(`import B from './B.svelte';`),
      'B.svelte': component(`import A from './A.svelte';`),
    },
  ],
  [
    'a component, a rune class and a module',
    {
      'A.svelte': component(`import type { B } from './b.svelte.ts';`),
      'b.svelte.ts': `import type { C } from './c.ts'; export class B { c = $state<C>(); }`,
      'c.ts': `import type A from './A.svelte'; export type C = typeof A;`,
    },
  ],
])('the linter refuses a circle of %s', async (_, files) => {
  expect((await inCircles(files)).sort()).toEqual(Object.keys(files).sort());
});

test('two routes to one file are no circle', async () => {
  const files = {
    'A.svelte': component(`import type { B } from './b.ts';\nimport type { C } from './c.ts';`),
    'b.ts': `import type { C } from './c.ts'; export type B = C[];`,
    'c.ts': `export type C = number;`,
  };
  expect(await inCircles(files)).toEqual([]);
});
