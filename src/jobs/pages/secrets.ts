/** The finders of a recording, on the lines of pages. */
import type { Found } from '../../edit/findings.ts';
import { foundAt } from '../../edit/pages.ts';
import { groupedBy } from '../../geometry/grouped.ts';
import { isAnyWanted, ownWordsIn, isWantedKind, type Wanted } from '../../secrets/kinds/own-words.ts';
import { findSecrets } from '../../secrets/kinds/secrets.ts';
import { shapesIn } from '../../secrets/kinds/shapes.ts';
import { placeOfSpan, squeezed, type Contents } from '../../secrets/read/page-lines.ts';
import { FACE, lexiconFor, QR_CODE } from '../scan/secrets-in.ts';

const PICTURES = {
  qr: QR_CODE,
  face: FACE,
  marked: { kind: 'custom', reason: 'marked for redaction in the file', hint: '…' },
} as const;

/** What lies under the boxes, squeezed. `telling` values must be nowhere in the result. */
export interface Hidden {
  all: string[];
  telling: string[];
}

export async function search({ lines, pictures }: Contents, wanted: Wanted): Promise<Found[]> {
  if (!isAnyWanted(wanted)) return [];
  const secrets = findSecrets(lines, wanted, { lexicon: await lexiconFor(wanted) });
  const shown = pictures.filter(({ kind }) => isWantedKind(PICTURES[kind].kind, wanted));
  return [
    ...secrets.map(({ kind, reason, hint, spans }) =>
      foundAt({ kind, reason, hint }, spans.map(placeOfSpan)),
    ),
    ...[...groupedBy(shown, ({ name }) => name).values()].map((alike) =>
      foundAt(PICTURES[alike[0].kind], alike),
    ),
  ];
}

/** Tells whether a text that is on no page holds something hidden, or something that would be. */
export async function secrecyTest({ all }: Hidden, wanted: Wanted): Promise<(text: string) => boolean> {
  const lexicon = await lexiconFor(wanted);
  return (text) => {
    const plain = squeezed(text);
    const shapes = wanted.shapes ? shapesIn(text, lexicon) : [];
    return (
      all.some((value) => plain.includes(value)) ||
      shapes.some(({ kind }) => isWantedKind(kind, wanted)) ||
      ownWordsIn(text, wanted).length > 0
    );
  };
}
