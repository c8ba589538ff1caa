import { fetchEngine } from '../../media/engine-files.ts';
import { locateFaces, locateQrCodes } from '../../secrets/follow/locate-pictures.ts';
import { locateSecrets } from '../../secrets/follow/locate.ts';
import type { Transcript } from '../../secrets/follow/transcript.ts';
import { Lexicon, type LexiconData } from '../../secrets/kinds/lexicon.ts';
import { isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';

export const QR_CODE = { kind: 'qr', reason: 'can hold a key or a private link', hint: '…' } as const;
export const FACE = { kind: 'face', reason: 'looks like a face', hint: '…' } as const;

let lexicon: Promise<Lexicon> | undefined;

async function loadLexicon(): Promise<Lexicon> {
  return new Lexicon(JSON.parse(new TextDecoder().decode(await fetchEngine('lexicon'))) as LexiconData);
}

/** The user's own words need none. */
export async function lexiconFor({ shapes }: Wanted): Promise<Lexicon> {
  return shapes ? (lexicon ??= loadLexicon()) : new Lexicon();
}

/** All that is wanted in a transcript. `guessing` covers what is unknown; a check reports only what it can place. */
export async function secretsIn(
  transcript: Transcript,
  wanted: Wanted,
  guessing: boolean,
): Promise<ReturnType<typeof locateSecrets>> {
  const codes = isWantedKind('qr', wanted) ? locateQrCodes(transcript, guessing) : [];
  const faces = isWantedKind('face', wanted) ? locateFaces(transcript, guessing) : [];
  return [
    ...locateSecrets(transcript, wanted, await lexiconFor(wanted), guessing),
    ...codes.map((code) => ({ ...code, ...QR_CODE })),
    ...faces.map((face) => ({ ...face, ...FACE })),
  ];
}
