// Brings a checkout up to date. It uses only Node's own modules, since it runs before any package is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const SOURCE_FOLDERS = ['src', 'workers', 'build', 'public', 'licenses'];
const SOURCE_FILES = [
  'index.html',
  'headless.html',
  'vite.config.ts',
  'package.json',
  'package-lock.json',
  'NOTICES.md',
];
/** The last file that a build writes. */
const BUILT = join(ROOT, 'dist-cli/main.js');

/** Runs a program in the checkout and tells whether it succeeded. Standard output is left to the caller's results. */
export function run(program, args, options = {}) {
  // On Windows, npm and npx are batch files.
  const shell = process.platform === 'win32' && ['npm', 'npx'].includes(program);
  return spawnSync(program, args, { cwd: ROOT, stdio: ['inherit', 2, 2], shell, ...options }).status === 0;
}

export function stop(message) {
  console.error(message);
  process.exit(1);
}

function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), 'utf8')) : null;
}

export function installPackages() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const installed = (name) =>
    readJson(`node_modules/${name}/package.json`)?.version === locked[`node_modules/${name}`]?.version;
  if (Object.keys({ ...dependencies, ...devDependencies }).every(installed)) return;
  console.error('Installing packages…');
  // An outer npm hands its settings down, and these would send the packages elsewhere, or nowhere.
  const inherited = /^npm_config_(global|location|prefix|local_prefix|dry_run|omit|package_lock)/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  if (!run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { env }))
    stop('The packages could not be installed.');
}

export function build() {
  const vite = [join(ROOT, 'node_modules/vite/bin/vite.js'), 'build', '--logLevel', 'warn'];
  const env = { ...process.env, NODE_ENV: 'production' };
  return [[], ['--config', 'build/cli.config.ts']].every((args) =>
    run(process.execPath, [...vite, ...args], { env }),
  );
}

function isBuilt() {
  if (!existsSync(BUILT) || !existsSync(join(ROOT, 'dist/index.html'))) return false;
  const builtAt = statSync(BUILT).mtimeMs;
  const inside = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
  return [...SOURCE_FILES, ...SOURCE_FOLDERS, ...SOURCE_FOLDERS.flatMap(inside)].every(
    (path) => statSync(join(ROOT, path)).mtimeMs <= builtAt,
  );
}

/** Installs and builds only what is missing or out of date. */
export function prepare() {
  installPackages();
  if (isBuilt()) return;
  console.error('Building Hushcut…');
  if (!build()) stop('The build failed.');
}
