import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defaultClientConditions, defineConfig } from 'vite';
import { engineFiles, engineList, withoutPdfiumWasm } from './build/engines.ts';
import { hostHeaders, installable } from './build/hosting.ts';
import { noticeFiles, notePackages } from './build/notices.ts';

const checks = { bundlerTimings: false };

export default defineConfig({
  base: './',
  plugins: [
    svelte(),
    engineList(),
    engineFiles(),
    notePackages(),
    noticeFiles(),
    hostHeaders(),
    installable(),
  ],
  // Keeps onnxruntime from bundling a second copy of its wasm.
  resolve: { conditions: ['onnxruntime-web-use-extern-wasm', ...defaultClientConditions] },
  worker: {
    format: 'es',
    plugins: () => [engineList(), withoutPdfiumWasm(), notePackages()],
    rolldownOptions: { checks },
  },
  build: {
    target: 'es2022',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
    rolldownOptions: { input: ['index.html', 'headless.html'], checks },
  },
});
