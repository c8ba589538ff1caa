import type { Edit } from '../../edit/edit.ts';
import type { Found } from '../../edit/findings.ts';
import { scriptOf } from '../../edit/script.ts';
import { scanSpeech } from '../../jobs/scan/scan.ts';
import { NO_SOUND } from '../../jobs/speech/captions.ts';
import * as jobs from '../../jobs/speech/transcribe.ts';
import type { Recording } from '../../media/description.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { speechNotices, understood, type Utterance, type Word } from '../../transcript/words.ts';
import type { Context } from './context.ts';

export async function hear(context: Context, recording: Recording, edit: Edit): Promise<Utterance[]> {
  const utterances = await jobs.transcribe(context.signal, recording, edit, context.onProgress);
  await context.tell(...speechNotices(utterances));
  return utterances;
}

/** After a scan of the picture, if there is one. */
export async function foundInSpeech(
  context: Context,
  recording: Recording,
  edit: Edit,
  wanted: Wanted,
): Promise<Found[]> {
  return scanSpeech(context.signal, recording, await hear(context, recording, edit), wanted);
}

/** With the project's corrections, and without what it silences. */
export async function transcribe(context: Context): Promise<Word[]> {
  const { recording, edit } = await context.open();
  if (!jobs.hasSound(recording, edit)) throw new Error(NO_SOUND);
  const script = scriptOf(understood(await hear(context, recording, edit)), edit);
  return script.map(({ text, start, end }) => ({ text, start, end }));
}
