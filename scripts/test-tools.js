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

/** WebKitGTK's own browser, a display for it, and its codecs. */
const WEBKIT_PACKAGES = [
  'webkit2gtk-driver',
  'xvfb',
  'xauth',
  'gstreamer1.0-libav',
  'gstreamer1.0-plugins-good',
  'gstreamer1.0-plugins-bad',
];

const TEST_PACKAGES = [
  'chromium',
  'ffmpeg',
  'firefox-esr',
  'fonts-dejavu-core',
  'qrencode',
  'poppler-utils',
  'qpdf',
  'ghostscript',
  'tesseract-ocr',
  'espeak-ng',
  // It has a portrait that is in the public domain.
  'python-matplotlib-data',
  ...(process.platform === 'linux' ? WEBKIT_PACKAGES : []),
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
    qrencode: () => works('qrencode', '--version'),
    'poppler-utils': () => works('pdftoppm', '-v'),
    qpdf: () => works('qpdf', '--version'),
    ghostscript: () => works('gs', '--version'),
    'tesseract-ocr': () => works('tesseract', '--version'),
    'espeak-ng': () => works('espeak-ng', '--version'),
    'python3-numpy': () => works('/usr/bin/python3', '-c', 'import numpy'),
    'auto-editor': () => works('auto-editor', '--version'),
  };
  // Fonts, data and libraries are known only to the package manager. Elsewhere the system's own have to do.
  const isThere = (name) => tools[name]?.() ?? (!works('dpkg', '--version') || works('dpkg', '-s', name));
  const missing = () => packages.filter((name) => !isThere(name));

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
