import { defineConfig } from 'vite';

/** The Node side of the `hushcut` command. Its dependencies are installed beside it, not bundled. */
export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['commander', 'playwright-core'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist-cli',
    rolldownOptions: {
      // The test script looks for a browser in the same way as the command.
      input: ['src/cli/main.ts', 'src/cli/find-browser.ts'],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
