import { fetchEngine } from '../../media/engine-files.ts';
import { locateQrCodes } from '../../secrets/follow/locate-boxes.ts';
import { locateSecrets } from '../../secrets/follow/locate.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import { Lexicon, type LexiconData } from '../../secrets/kinds/lexicon.ts';
import { isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';

const QR_CODE = { kind: 'qr', reason: 'can hold a key or a private link', hint: '…' } as const;

/** All that is wanted in a transcript. `guessing` covers what is unknown; a check reports only what it can place. */
export async function secretsIn(
  transcript: Transcript,
  wanted: Wanted,
  guessing: boolean,
): Promise<ReturnType<typeof locateSecrets>> {
  const lexicon = new Lexicon(
    JSON.parse(new TextDecoder().decode(await fetchEngine('lexicon'))) as LexiconData,
  );
  const codes = isWantedKind('qr', wanted) ? locateQrCodes(transcript, guessing) : [];
  return [
    ...locateSecrets(transcript, wanted, lexicon, guessing),
    ...codes.map((code) => ({ ...code, ...QR_CODE })),
  ];
}
