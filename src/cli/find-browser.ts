import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'microsoft-edge-stable',
  'msedge',
];

const DISABLED_FEATURES = [
  // Even a headless window loads these parts of the browser's own screen, which is half the work of starting.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,InitialWebUI,WebUIReloadButton',
  // This flag replaces Playwright's own, so it repeats what Playwright relies on, and what would use the network.
  'AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect,DestroyProfileOnBrowserClose',
  'PaintHolding,HttpsUpgrades,msForceBrowserSignIn,msEdgeUpdateLaunchServicesPreferredVersion',
  'AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch',
];

/** Starts the browser quickly, and keeps it from calling its maker: Hushcut needs no network. */
export const BROWSER_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  `--disable-features=${DISABLED_FEATURES.join()}`,
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function findOnPath(name: string, env = process.env): string | undefined {
  const file = process.platform === 'win32' && !name.endsWith('.exe') ? `${name}.exe` : name;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, file)).find(isProgram);
}

function usualPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'darwin') {
    return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
        (app) => `${folder}/${app}.app/Contents/MacOS/${app}`,
      ),
    );
  }
  if (process.platform === 'win32') {
    const programs = [
      'Google/Chrome/Application/chrome.exe',
      'Chromium/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    const folders = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']];
    return programs.flatMap((program) => folders.flatMap((folder) => (folder ? join(folder, program) : [])));
  }
  return [
    '/usr/bin/chromium',
    '/opt/google/chrome/chrome',
    '/opt/microsoft/msedge/msedge',
    '/snap/bin/chromium',
  ];
}

/** The browser in HUSHCUT_BROWSER, or else Chromium, Chrome or Edge from PATH or where they are usually installed. */
export function findBrowser(env = process.env): string {
  const setting = env.HUSHCUT_BROWSER;
  if (setting) {
    const chosen = isProgram(setting) ? resolve(setting) : findOnPath(setting, env);
    if (!chosen) throw new Error(`HUSHCUT_BROWSER is “${setting}”, which is not a program that can be run.`);
    return chosen;
  }
  const found = NAMES.map((name) => findOnPath(name, env)).find(Boolean) ?? usualPlaces(env).find(isProgram);
  if (!found) {
    throw new Error(
      'No browser was found. Install Chromium, Chrome or Edge, or put its path in HUSHCUT_BROWSER.',
    );
  }
  return found;
}
