import { spawn } from 'node:child_process';
import { readdir, readFile } from 'node:fs/promises';

const read = (path) => readFile(path, 'utf8').catch(() => '');

export const round = (value, digits) => Number(value.toFixed(digits));

async function family(pid) {
  const threads = await readdir(`/proc/${pid}/task`).catch(() => []);
  const lists = await Promise.all(threads.map((thread) => read(`/proc/${pid}/task/${thread}/children`)));
  const children = lists.join(' ').split(' ').filter(Boolean);
  return [pid, ...(await Promise.all(children.map(family))).flat()];
}

/** The memory of a process and all under it, with shared pages counted once (PSS). Zero where there is no /proc. */
async function memoryOf(pid) {
  const reports = await Promise.all(
    (await family(pid)).map((member) => read(`/proc/${member}/smaps_rollup`)),
  );
  return reports.reduce((sum, report) => sum + 1024 * Number(/^Pss: +(\d+)/m.exec(report)?.[1] ?? 0), 0);
}

/** Runs a program to its end. Returns what it printed, its time, and its peak memory as seen once a second. */
export function measure(program, ...args) {
  const started = performance.now();
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const result = { stdout: '', stderr: '', memory: 0 };
  child.stdout.on('data', (text) => (result.stdout += text));
  child.stderr.on('data', (text) => (result.stderr += text));
  const timer = setInterval(async () => {
    const memory = await memoryOf(child.pid);
    result.memory = Math.max(result.memory, memory);
  }, 1000);
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      if (code === 0) resolve({ ...result, seconds: (performance.now() - started) / 1000 });
      else reject(new Error(`${program} failed:\n${result.stderr.slice(-2000)}`));
    });
  }).finally(() => clearInterval(timer));
}
