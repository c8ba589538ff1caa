import { clip, unite } from '../geometry/ranges.ts';
import type { SourceRange } from '../geometry/time.ts';
import type { Edit } from './edit.ts';
import { unreviewed } from './findings.ts';
import { effectiveRange } from './redaction.ts';

/** The times at which any redaction or open finding covers more, because the place of its content is unsure. */
export function unsureTimes({ redactions, findings }: Pick<Edit, 'redactions' | 'findings'>): SourceRange[] {
  return unite([
    ...redactions.flatMap((box) => clip(box.followed?.unsure ?? [], effectiveRange(box))),
    ...unreviewed({ findings, redactions }).flatMap(({ sightings }) =>
      sightings.flatMap(({ unsure }) => unsure),
    ),
  ]);
}
