import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { engineList } from './build/engines.ts';

export default defineConfig(({ mode }) => ({
  plugins: [svelte(), engineList()],
  test: {
    include: [`tests/${mode === 'bench' ? 'bench' : 'unit'}/**/*.test.ts`],
    setupFiles: ['tests/support/seed.ts'],
    testTimeout: 60_000,
  },
}));
