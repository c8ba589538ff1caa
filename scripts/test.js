// Sets up, runs every check and every test, and ends with one line that counts them.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, installPackages, run } from './checkout.js';
import { installTestTools } from './test-tools.js';

/** With `--quick`, the browser runs only the main job, in the app and on the command line. */
const browserTests = process.argv.includes('--quick') ? ['main-job', 'cli/clean'] : [];

const total = { passed: 0, failed: 0, skipped: 0 };
const failedSteps = [];

/** A step that fails without a failed test to show for it counts as one failure. */
function step(name, work, count = () => ({})) {
  console.log(`\n== ${name}`);
  const ok = work();
  const { passed = 0, failed = 0, skipped = 0 } = count();
  total.passed += passed;
  total.skipped += skipped;
  total.failed += ok ? failed : Math.max(1, failed);
  if (!ok) failedSteps.push(name);
  return ok;
}

function npx(args, env = {}) {
  return run('npx', ['--no', '--', ...args], { stdio: 'inherit', env: { ...process.env, ...env } });
}

function testStep(name, work, count) {
  const folder = mkdtempSync(join(tmpdir(), 'hushcut-report-'));
  const report = join(folder, 'report.json');
  step(
    name,
    () => work(report),
    () => (existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : {}),
  );
  rmSync(folder, { recursive: true });
}

installPackages();
step('Lint', () => npx(['eslint', '.']));
step('Format', () => npx(['prettier', '--check', '.']));
step('Types', () => npx(['svelte-check', '--fail-on-warnings']));
if (step('Build', build)) {
  await installTestTools();
  testStep(
    'Unit tests',
    (report) =>
      npx(['vitest', 'run', '--reporter=default', '--reporter=json', `--outputFile.json=${report}`]),
    (report) => ({
      passed: report.numPassedTests,
      failed: report.numFailedTests,
      skipped: report.numPendingTests,
    }),
  );
  testStep(
    'Browser tests',
    (report) =>
      npx(['playwright', 'test', ...browserTests, '--reporter=list,json'], {
        PLAYWRIGHT_JSON_OUTPUT_FILE: report,
      }),
    ({ stats }) => ({
      passed: stats.expected + stats.flaky,
      failed: stats.unexpected,
      skipped: stats.skipped,
    }),
  );
}

console.log('\n== Result');
if (failedSteps.length > 0) console.log(`Steps that failed: ${failedSteps.join(', ')}.`);
if (total.skipped > 0) console.log(`Tests that were skipped: ${total.skipped}.`);
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed > 0 ? 1 : 0;
