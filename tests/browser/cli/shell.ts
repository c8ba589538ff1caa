// Runs the `hushcut` command as a user does, in a folder of the test's own.
import { test as base, expect } from '@playwright/test';
import { spawn, type ChildProcess } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { detail, synthetic, type Picture } from '../../support/media.ts';

export { expect };

export const CHECKOUT = resolve(import.meta.dirname, '../../..');
export const BOX = { x: 40, y: 30, w: 120, h: 60 };

export function isHidden(picture: Picture): boolean {
  return detail(picture, { x: BOX.x + 4, y: BOX.y + 4, w: BOX.w - 8, h: BOX.h - 8 }) < 5;
}

export class Running {
  stdout = '';
  stderr = '';
  readonly ended: Promise<{ code: number | null; stdout: string; stderr: string }>;

  constructor(readonly child: ChildProcess) {
    child.stdout!.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    child.stderr!.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.ended = new Promise((resolve) =>
      child.on('close', (code) => resolve({ code, stdout: this.stdout, stderr: this.stderr })),
    );
  }

  /** The first match in what it prints. */
  async says(pattern: RegExp): Promise<string> {
    await expect
      .poll(() => this.stdout + this.stderr, { intervals: [20], timeout: 200_000 })
      .toMatch(pattern);
    return pattern.exec(this.stdout + this.stderr)![0];
  }

  /** A terminal sends Ctrl-C to the whole process group. */
  interrupt() {
    process.kill(-this.child.pid!, 'SIGINT');
    return this.ended;
  }
}

export class Shell {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'hc-')));
  readonly env: NodeJS.ProcessEnv;
  program = [process.execPath, join(CHECKOUT, 'dist-cli/main.js')];
  readonly #started: Running[] = [];

  constructor() {
    for (const name of ['cwd', 'tmp', 'bin']) mkdirSync(join(this.root, name));
    // The command must not need these.
    for (const name of ['ffmpeg', 'ffprobe']) this.install(name, 'exit 1');
    const PATH = join(this.root, 'bin') + delimiter + process.env.PATH;
    this.env = { ...process.env, PATH, TMPDIR: join(this.root, 'tmp') };
  }

  install(name: string, script: string) {
    writeFileSync(join(this.root, 'bin', name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }

  at(path: string) {
    return resolve(this.root, 'cwd', path);
  }

  text(path: string) {
    return readFileSync(this.at(path), 'utf8');
  }

  json(path: string) {
    return JSON.parse(this.text(path));
  }

  write(path: string, content: string | object) {
    mkdirSync(dirname(this.at(path)), { recursive: true });
    writeFileSync(this.at(path), typeof content === 'string' ? content : JSON.stringify(content));
  }

  /** A project in `demo`, written by hand, with one box for all of its length. */
  project(recording = synthetic(), fields: object = {}) {
    cpSync(recording, this.at('demo/input/original.mp4'));
    this.write('demo/project.json', {
      schema_version: 1,
      original_path: 'input/original.mp4',
      render: { crf: 16, preset: 'ultrafast' },
      ...fields,
    });
    this.redact();
  }

  redact(fields: object = {}) {
    const box = { start: 0, end: 3600, rect: BOX, style: { type: 'solid' }, ...fields };
    this.write('demo/redactions.json', { schema_version: 1, redactions: [box] });
  }

  /** Every path in the working folder, with a hash of its content. */
  snapshot() {
    const names = readdirSync(this.at('.'), { recursive: true, encoding: 'utf8' });
    const hash = (path: string) =>
      lstatSync(path).isFile() ? createHash('sha1').update(readFileSync(path)).digest('hex') : '';
    return Object.fromEntries(names.map((name) => [name, hash(this.at(name))]));
  }

  /** `line` is split at spaces. An argument that holds one goes in `more`. */
  start(line: string, ...more: string[]) {
    const [program, ...args] = [...this.program, ...line.split(' ').filter(Boolean), ...more];
    const running = new Running(
      spawn(program!, args, {
        cwd: this.at('.'),
        env: this.env,
        detached: true,
        stdio: ['ignore', 'pipe', 'pipe'],
      }),
    );
    this.#started.push(running);
    return running;
  }

  async ok(line: string, ...more: string[]) {
    const result = await this.start(line, ...more).ended;
    expect(result.code, `${line}\n${result.stderr}${result.stdout}`).toBe(0);
    return result;
  }

  /** It must end with this code, say why, and change nothing. */
  async fails(code: number, line: string, reason: string | RegExp) {
    const before = this.snapshot();
    const result = await this.start(line).ended;
    expect(result, line).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(reason) });
    expect(this.snapshot(), line).toEqual(before);
  }

  /** The processes of the command's browser, known by their profile. */
  browserProcesses() {
    const pids = existsSync('/proc') ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
    return pids.map(Number).filter((pid) => {
      try {
        return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(`--user-data-dir=${this.env.TMPDIR}/`);
      } catch {
        return false;
      }
    });
  }

  async expectNothingLeft() {
    await expect.poll(() => this.browserProcesses()).toEqual([]);
    expect(readdirSync(this.env.TMPDIR!).filter((name) => /^(hushcut|playwright)/.test(name))).toEqual([]);
    expect(Object.keys(this.snapshot()).filter((name) => name.endsWith('.partial'))).toEqual([]);
  }

  async close() {
    for (const running of this.#started)
      if (running.child.exitCode === null && !running.child.signalCode) await running.interrupt();
    await this.expectNothingLeft().finally(() => rmSync(this.root, { recursive: true, maxRetries: 5 }));
  }
}

export const test = base.extend<{ shell: Shell }>({
  // eslint-disable-next-line no-empty-pattern
  shell: async ({}, use) => {
    const shell = new Shell();
    await use(shell);
    await shell.close();
  },
});
