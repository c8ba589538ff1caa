// Results go to standard output. Progress, notices and errors go to standard error.
import { formatTime } from '../geometry/time.ts';
import type { Progress } from '../jobs/job.ts';

const { stdout, stderr } = process;
const CLEAR_LINE = '\r\x1b[K';
let logged = '';

/** Labels and file names are text: none of their characters may drive the terminal. */
function plain(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');
}

export function endProgress(): void {
  if (stderr.isTTY && logged) stderr.write(CLEAR_LINE);
  logged = '';
}

export function print(text: string): void {
  endProgress();
  stdout.write(`${plain(text)}\n`);
}

export function tell(text: string): void {
  endProgress();
  stderr.write(`${plain(text)}\n`);
}

export function notice(text: string): void {
  tell(`note: ${text}`);
}

/** One line that is redrawn on a terminal. A log gets a line for each step and each tenth. */
export function showProgress({ step, fraction, secondsLeft }: Progress): void {
  const left = secondsLeft === null ? '' : `, ${formatTime(secondsLeft)} left`;
  const line = `${plain(step)}: ${Math.floor(fraction * 100)}%${left}`;
  const stage = `${step} ${Math.floor(fraction * 10)}`;
  if (stderr.isTTY) stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  else if (stage !== logged) stderr.write(`${line}\n`);
  logged = stage;
}

/** Says where a result is. With `json`, standard output is kept for the JSON. */
export function printResult(label: string, file: string, flags: { dryRun?: boolean; json?: boolean }): void {
  (flags.json ? tell : print)(`${label}${flags.dryRun ? ' (dry run, not written)' : ''}: ${file}`);
}
