import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defaultClientConditions, defineConfig } from 'vite';
import { engineFiles, engineList } from './build/engines.ts';

export default defineConfig({
  base: './',
  plugins: [svelte(), engineList(), engineFiles()],
  // Keeps onnxruntime from bundling a second copy of its wasm.
  resolve: { conditions: ['onnxruntime-web-use-extern-wasm', ...defaultClientConditions] },
  worker: { format: 'es', plugins: () => [engineList()] },
  build: {
    target: 'es2022',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: ['index.html', 'headless.html'] },
  },
});
