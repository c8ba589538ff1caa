import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of src/. Each may import those before it. */
const PURE = ['geometry', 'silence', 'secrets', 'edit'];
const LAYERS = [...PURE, 'media', 'project', 'render', 'offline', 'jobs', 'ui', 'cli'];
/** The screens and the commands reach the engines through jobs, and the commands have no screen. */
const ALSO_FORBIDDEN = { ui: ['render'], cli: ['render', 'ui'] };

const layering = LAYERS.map((layer, index) => {
  const forbidden = [...LAYERS.slice(index + 1), ...(ALSO_FORBIDDEN[layer] ?? [])];
  const pattern = {
    regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
    message: `src/${layer} may not import: ${forbidden.join(', ')}.`,
  };
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [pattern] }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'dist-cli', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['src/**', 'workers/**', 'build/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layering,
  {
    files: PURE.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'document',
        'navigator',
        'self',
        'indexedDB',
        'fetch',
        'Worker',
      ],
    },
  },
);
