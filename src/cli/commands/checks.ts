import type { Command } from 'commander';
import { DiskFolder } from '../disk-folder.ts';
import { findBrowser } from '../find-browser.ts';
import { APP_ROOT, version } from '../installation.ts';
import { projectCommand, projectFolder } from '../project.ts';
import { withSession } from '../session.ts';
import { print } from '../terminal.ts';

async function validate(signal: AbortSignal, dir: string): Promise<void> {
  const folder = await projectFolder(dir);
  const count = await withSession(signal, folder, {}, ({ run }) => run('validate', undefined));
  print(`OK: ${folder.root} is valid, with ${count} redaction${count === 1 ? '' : 's'}.`);
}

async function doctor(signal: AbortSignal): Promise<void> {
  print(`OK: Hushcut ${version} on Node ${process.versions.node}`);
  const browser = findBrowser();
  const abilities = await withSession(signal, new DiskFolder(APP_ROOT), {}, ({ run }) =>
    run('doctor', undefined),
  );
  print(`OK: Browser: ${browser}`);
  for (const { name, ok, required, detail } of abilities)
    print(`${ok ? 'OK' : required ? 'MISSING' : 'NOTE'}: ${name}: ${detail}`);
  if (abilities.some(({ ok, required }) => required && !ok))
    throw new Error('This browser cannot run Hushcut. HUSHCUT_BROWSER can name another.');
}

export function addCheckCommands(program: Command, signal: AbortSignal): void {
  projectCommand(program, 'validate', 'check that the project can be rendered, and change nothing').action(
    (dir: string) => validate(signal, dir),
  );
  program
    .command('doctor')
    .description('check the browser and what it can do')
    .action(() => doctor(signal));
}
