import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './src/cli/find-browser.ts';

export default defineConfig({
  testDir: 'tests/browser',
  // An export uses every core, so more than two tests gain little from running side by side.
  workers: 2,
  // The limits only end a hang. No test passes or fails by its speed.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  grepInvert: process.env.HUSHCUT_SLOW ? undefined : /@slow/,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    launchOptions: { executablePath: findBrowser(), args: BROWSER_FLAGS },
    // Installing the service worker copies every engine. Its own tests allow it.
    serviceWorkers: 'block',
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
  },
});
