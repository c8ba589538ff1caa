/** What has to be settled before a picture leaves the app. */
import { withShown } from '../../edit/finding-changes.ts';
import { unreviewed, unreviewedNotice } from '../../edit/findings.ts';
import { formatTime } from '../../geometry/time.ts';
import type { Editor } from '../editor/editor.svelte.ts';
import { until } from '../kit/until.svelte.ts';
import { nameOf } from '../redactions/names.ts';

/** Whether all that should be hidden is known. */
export function isSettled({ scanner, speech, words, following }: Editor): boolean {
  return scanner.isSettled && speech.isSettled && words.isSettled && following.isSettled;
}

/** Whether there is nothing to ask the user either. */
export function isDecided(editor: Editor): boolean {
  return isSettled(editor) && editor.following.drifting.length === 0 && unreviewed(editor.edit).length === 0;
}

/** Waits until what is said has been searched, if the user wants that. */
export async function awaitSpeech(signal: AbortSignal, { speech, scanner }: Editor): Promise<void> {
  if (!speech.isSettled && speech.task.error) void speech.run();
  await until(signal, () => speech.isSettled || (speech.task.error ?? scanner.task.error) !== null);
  if (!speech.isSettled)
    throw new Error(
      `The speech could not be searched. ${speech.task.error ?? scanner.task.error} Try again, or switch that off under Sound.`,
    );
}

async function awaitSettled(signal: AbortSignal, editor: Editor): Promise<void> {
  const { scanner, words, following } = editor;
  const failure = (): string | null =>
    (!scanner.isSettled &&
      scanner.task.error &&
      `The scan failed. ${scanner.task.error} Try again, or skip it under Secrets.`) ||
    (!following.isSettled &&
      following.task.error &&
      `Your boxes could not be followed. ${following.task.error} Try again, or pin them.`) ||
    null;
  if (!scanner.isSettled && scanner.task.error) void scanner.run();
  await until(signal, () => failure() !== null || (scanner.isSettled && words.isSettled));
  if (!failure()) await awaitSpeech(signal, editor);
  following.isAwaited = true;
  try {
    if (!following.isSettled && following.task.error) void following.run();
    await until(
      signal,
      () => failure() !== null || (scanner.isSettled && words.isSettled && following.isSettled),
    );
  } finally {
    following.isAwaited = false;
  }
  const reason = failure();
  if (reason) throw new Error(reason);
}

/** Each resolves with whether to go on. */
async function askOfDrifts(editor: Editor): Promise<boolean> {
  const { following, prompts } = editor;
  const [first, ...others] = following.drifting;
  if (!first) return true;
  const more = others.length > 0 ? ` The same goes for ${others.length} more.` : '';
  const answer = await prompts.ask({
    title: 'Something moves out from under a box',
    text: `What “${nameOf(first.box)}” hides shows outside it at ${formatTime(editor.timeOf(first.tick), 1)}.${more}`,
    answers: ['Pin the box and let it show', 'Follow it'],
  });
  if (answer !== null)
    following.pin(
      following.drifting.map(({ box }) => box),
      answer === 0,
    );
  return answer !== null;
}

async function askOfFindings(editor: Editor): Promise<boolean> {
  const { prompts, findings, history } = editor;
  const open = unreviewed(editor.edit);
  if (open.length === 0) return true;
  const answer = await prompts.ask({
    title: 'Secrets may still show',
    text: unreviewedNotice(open.length),
    answers: ['Leave visible', 'Review', 'Hide all'],
  });
  if (answer === 1) editor.panel = 'secrets';
  if (answer === 2) findings.hide(open);
  if (answer !== 0) return answer === 2;
  const isSure = await findings.mayShow(open);
  if (isSure) history.amend(withShown(history.edit, open));
  return isSure;
}

/** Waits for the scan and for the boxes that are being followed, and asks about the rest. False where the user backs out. */
export async function getReady(signal: AbortSignal, editor: Editor): Promise<boolean> {
  while (!isDecided(editor)) {
    await awaitSettled(signal, editor);
    if (!(await askOfDrifts(editor)) || !(await askOfFindings(editor))) return false;
  }
  return true;
}
