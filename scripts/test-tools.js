// Installs the programs that the tests need besides npm packages.
import { existsSync } from 'node:fs';
import { run, stop } from './checkout.js';

const works = (program, ...args) => run(program, args, { stdio: 'ignore' });

function apt(...args) {
  const command = [
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-o',
    'DPkg::Lock::Timeout=300',
    ...args,
  ];
  const [program, ...rest] = process.getuid?.() === 0 ? command : ['sudo', ...command];
  return run(program, rest);
}

const TEST_PACKAGES = [
  'chromium',
  'ffmpeg',
  'firefox-esr',
  'fonts-dejavu-core',
  'qrencode',
  'python-matplotlib-data',
  ...(process.env.HUSHCUT_CORPUS ? ['python3-numpy'] : []),
];

/** Needs the build, for the command's own way of finding a browser. */
export async function installTestTools(packages = TEST_PACKAGES) {
  const { findBrowser } = await import('../dist-cli/find-browser.js');
  const hasBrowser = () => {
    try {
      return Boolean(findBrowser());
    } catch (error) {
      return process.env.HUSHCUT_BROWSER ? stop(error.message) : false;
    }
  };
  /** For each Debian package, whether what it provides is there. */
  const tools = {
    chromium: hasBrowser,
    ffmpeg: () => works('ffmpeg', '-version') && works('ffprobe', '-version'),
    'firefox-esr': () => works('firefox-esr', '--version') || works('firefox', '--version'),
    // Elsewhere the pages fall back on the system's own fonts.
    'fonts-dejavu-core': () => !works('dpkg', '--version') || works('dpkg', '-s', 'fonts-dejavu-core'),
    qrencode: () => works('qrencode', '--version'),
    // It has a portrait that is in the public domain.
    'python-matplotlib-data': () =>
      !works('dpkg', '--version') || works('dpkg', '-s', 'python-matplotlib-data'),
    'python3-numpy': () => works('/usr/bin/python3', '-c', 'import numpy'),
    'auto-editor': () => works('auto-editor', '--version'),
  };
  const missing = () => packages.filter((name) => !tools[name]());

  const wanted = missing();
  if (wanted.length === 0) return;
  if (works('apt-get', '--version')) {
    console.error(`Installing ${wanted.join(', ')}…`);
    apt('update', '-qq');
    // One by one, since a distribution may lack one of them.
    for (const name of wanted) apt('install', '-y', '-qq', '--no-install-recommends', name);
  }
  if (!hasBrowser()) {
    const path = (await import('playwright-core')).chromium.executablePath();
    if (existsSync(path) || run('npx', ['playwright-core', 'install', 'chromium']))
      process.env.HUSHCUT_BROWSER = path;
  }
  const lacking = missing();
  if (lacking.length > 0)
    stop(`The tests need ${lacking.join(', ')}, which could not be installed. Install that by hand.`);
}
