/** The finders on a transcript. It runs in the reading worker, which has them already. */
import type { Found } from '../../edit/findings.ts';
import { spacedValueOf } from '../../secrets/kinds/hint.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { findSecrets } from '../../secrets/kinds/secrets.ts';
import type { TextLine } from '../../secrets/read/text.ts';
import { spokenSecrets } from '../../transcript/spoken-secrets.ts';
import type { Utterance } from '../../transcript/words.ts';
import { lexiconFor } from '../scan/secrets-in.ts';

/** `lines` are those that a scan has read on the screen. */
export async function searchSpeech(
  utterances: Utterance[],
  wanted: Wanted,
  lines: TextLine[],
): Promise<Found[]> {
  const lexicon = await lexiconFor(wanted);
  const shown = findSecrets(lines, wanted, { lexicon }).map(({ kind, reason, spans }) => {
    const fullest = spans.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
    return { kind, value: spacedValueOf({ kind, reason, spans: [fullest] }) };
  });
  return spokenSecrets(utterances, wanted, lexicon, shown).map(({ times, ...what }) => ({
    ...what,
    clearest: { time: times[0]?.start ?? 0, rect: { x: 0, y: 0, w: 0, h: 0 } },
    sightings: [],
    spoken: times,
  }));
}
