import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { engineList } from './build/engines.ts';

export default defineConfig({
  plugins: [svelte(), engineList()],
  test: { include: ['tests/unit/**/*.test.ts'], setupFiles: ['tests/support/seed.ts'], testTimeout: 60_000 },
});
