import { captionCues } from '../../edit/captions.ts';
import type { Edit } from '../../edit/edit.ts';
import { requireFaultless, type Plan } from '../../edit/plan.ts';
import { scriptOf } from '../../edit/script.ts';
import type { Recording } from '../../media/description.ts';
import { CAPTION_FORMATS, type CaptionFormat } from '../../transcript/captions.ts';
import { isEnglish, NOT_ENGLISH, speechNotices, understood } from '../../transcript/words.ts';
import { planFor } from '../analyse/analyse.ts';
import { named } from '../export/results.ts';
import type { OnProgress } from '../job.ts';
import { hasSound, transcribe } from './transcribe.ts';

export const NO_SOUND =
  'There is no sound to transcribe: the recording has none, or no track is switched on.';

/** What a plan of the edit needs for its captions, if it has any. */
export async function captionsFor(
  signal: AbortSignal,
  recording: Recording,
  edit: Edit,
  onProgress?: OnProgress,
): Promise<Pick<Plan, 'captions'> & { notices: string[] }> {
  if (!edit.captions) return { notices: [] };
  const utterances = await transcribe(signal, recording, edit, onProgress);
  return {
    captions: { mode: edit.captions, script: scriptOf(understood(utterances), edit) },
    notices:
      utterances.length > 0 ? speechNotices(utterances) : ['No speech was heard, so there are no captions.'],
  };
}

export async function captionedPlanFor(signal: AbortSignal, recording: Recording, edit: Edit): Promise<Plan> {
  const { captions } = await captionsFor(signal, recording, edit);
  return { ...(await planFor(signal, recording, edit)), captions };
}

/** Captions that fit the video that the edit gives. They have its name, by which players find them. */
export async function captionsFile(
  signal: AbortSignal,
  { recording, edit, format }: { recording: Recording; edit: Edit; format: CaptionFormat },
  onProgress?: OnProgress,
): Promise<{ file: File; notices: string[] }> {
  if (!hasSound(recording, edit)) throw new Error(NO_SOUND);
  const plan = await planFor(signal, recording, edit, onProgress);
  requireFaultless(plan);
  if (!isEnglish(await transcribe(signal, recording, edit, onProgress))) throw new Error(NOT_ENGLISH);
  const { captions, notices } = await captionsFor(signal, recording, { ...edit, captions: 'track' });
  const text = CAPTION_FORMATS[format](captionCues(plan, captions?.script ?? []));
  return { file: named(new Blob([text]), recording.name, 'hushcut', format), notices };
}
