import { InvalidArgumentError, Option, type Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { FOLDER_QUERY } from '../../project/served-protocol.ts';
import { codeOf } from '../errors.ts';
import { folderRoute, newKey } from '../folder-route.ts';
import { APP_ROOT } from '../installation.ts';
import { projectCommand, projectFolder } from '../project.ts';
import { isLoopback, serve, type Route, type Server } from '../server.ts';
import { notice, print, tell } from '../terminal.ts';
import { length, numberFrom, thumbnailWidth } from '../values.ts';
import { frames } from './pictures.ts';

interface ServeFlags {
  host: string;
  port?: number;
  open?: boolean;
}

interface UiFlags extends ServeFlags {
  frameInterval?: number;
  thumbnailWidth?: number;
  regenerateFrames?: boolean;
}

/** The app's service worker would go on answering at its port, so it keeps off the one that Vided uses. */
const APP_PORT = 8760;
const UI_PORT = 8765;

async function listen({ host, port }: ServeFlags, usualPort: number, routes: Route[] = []): Promise<Server> {
  try {
    return await serve({ root: APP_ROOT, host, port: port ?? usualPort, routes });
  } catch (cause) {
    if (codeOf(cause) !== 'EADDRINUSE') throw cause;
    if (port !== undefined) throw new Error(`Port ${port} is in use. Choose another with --port.`, { cause });
    notice(
      `Port ${usualPort} is in use, so Hushcut takes another. A browser keeps projects apart for each port.`,
    );
    return serve({ root: APP_ROOT, host, routes });
  }
}

function openInBrowser(url: string): void {
  const { platform } = process;
  const opener = platform === 'darwin' ? 'open' : platform === 'win32' ? 'explorer' : 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => notice('No browser could be opened. Open the link yourself.'))
    .unref();
}

async function untilStopped(signal: AbortSignal, server: Server): Promise<void> {
  tell('Press Ctrl-C to stop.');
  if (!signal.aborted) await once(signal, 'abort');
  await server.close();
}

async function serveApp(signal: AbortSignal, flags: ServeFlags): Promise<void> {
  const server = await listen(flags, APP_PORT);
  print(`Hushcut is at ${server.url}`);
  if (flags.open) openInBrowser(server.url);
  await untilStopped(signal, server);
}

/** Other users of the machine can read a program's arguments, so the browser is given a link that works once. */
function redirectOnce(from: string, to: string): Route {
  let used = false;
  return async (path, _request, response) => {
    if (used || path !== from) return false;
    used = true;
    response.writeHead(303, { Location: to, 'Cache-Control': 'no-store' }).end();
    return true;
  };
}

async function ui(signal: AbortSignal, dir: string, flags: UiFlags): Promise<void> {
  const { frameInterval: interval, thumbnailWidth, regenerateFrames } = flags;
  const folder = await projectFolder(dir);
  if (regenerateFrames || interval || thumbnailWidth)
    await frames(signal, dir, { interval, thumbnailWidth, overwrite: true });
  const key = newKey();
  const page = `?${FOLDER_QUERY}#${key}`;
  const door = `open-${newKey()}`;
  const server = await listen(flags, UI_PORT, [folderRoute(folder, key), redirectOnce(door, `./${page}`)]);
  print(`${folder.root} is open at ${server.url}${page}`);
  if (flags.open) openInBrowser(server.url + door);
  await untilStopped(signal, server);
}

function loopback(host: string): string {
  if (isLoopback(host)) return host;
  throw new InvalidArgumentError('Hushcut serves only this machine: use 127.0.0.1, localhost or ::1.');
}

function addAddressFlags(command: Command, usualPort: number): Command {
  return command
    .option('--host <address>', 'a loopback address', loopback, '127.0.0.1')
    .option(
      '--port <number>',
      `0 takes any free one (default: ${usualPort})`,
      numberFrom(0, 65535, 'whole number'),
    );
}

export function addServeCommands(program: Command, signal: AbortSignal): void {
  addAddressFlags(
    projectCommand(program, 'ui', 'edit a project in the app, which saves to its folder'),
    UI_PORT,
  )
    .option('--no-open', 'only print the link')
    .option('--regenerate-frames', 'write work/frames first')
    .option('--frame-interval <seconds>', 'the same, with this time between thumbnails', length)
    .option('--thumbnail-width <pixels>', 'the same, with this width', thumbnailWidth)
    .action((dir: string, flags: UiFlags) => ui(signal, dir, flags));

  addAddressFlags(program.command('serve').description('serve the app, as hushcut alone does'), APP_PORT)
    .option('--open', 'open it in the default browser')
    .addOption(new Option('--no-open').hideHelp())
    .action((flags: ServeFlags) => serveApp(signal, flags));
}
