/** The one way from an edit to a screenshot or a PDF that may be shared. */
import type { Edit } from '../../edit/edit.ts';
import { hiddenIds, kindNotices, titleOf } from '../../edit/findings.ts';
import { pageBoxes, pagesNamed, placeOfBox } from '../../edit/pages.ts';
import { countsOf, type Outcome } from '../../edit/summary.ts';
import { groupedBy } from '../../geometry/grouped.ts';
import { pagedOf, type Paged, type Recording } from '../../media/description.ts';
import { isAnyWanted, type Wanted } from '../../secrets/kinds/own-words.ts';
import { showsOutside, squeezed, textsUnder, type Place } from '../../secrets/read/page-lines.ts';
import { reporter } from '../bridge.ts';
import { named } from '../export/results.ts';
import type { OnProgress } from '../job.ts';
import { inPagesWorker, sourceOf } from './open.ts';
import { contentsIfRead } from './scan.ts';
import type { Hidden } from './secrets.ts';

/** A shorter text is in too many others by chance: for a link or a bookmark to go, and for a file to fail its check. */
const SHORTEST = { value: 4, telling: 8 };
/** Such words also stand where they are no secret. */
const PLAIN_KINDS = ['name', 'address', 'custom', 'birth', 'password'];

export interface PagedResult {
  file: File;
  notices: string[];
  /** What the check found. A file with any must not be handed over. */
  leaks: string[];
  outcome: Outcome;
}

function hiddenBy({ redactions, findings }: Edit, recording: Recording): Hidden {
  const lines = groupedBy(contentsIfRead(recording)?.lines ?? [], ({ tick }) => tick);
  const telling = new Set(findings.flatMap(({ id, kind }) => (PLAIN_KINDS.includes(kind) ? [] : [id])));
  const texts = redactions.flatMap((box) =>
    textsUnder(lines.get(box.start) ?? [], placeOfBox(box)).map((text) => ({
      value: squeezed(text),
      isTelling: telling.has(box.finding ?? ''),
    })),
  );
  const valuesOf = (list: typeof texts, shortest: number): string[] =>
    [...new Set(list.map(({ value }) => value))].filter(({ length }) => length >= shortest);
  // One piece of a wrapped value, such as its domain, can be anyone's.
  const whole = texts.filter(({ value, isTelling }) => isTelling && /\d|.@./.test(value));
  return { all: valuesOf(texts, SHORTEST.value), telling: valuesOf(whole, SHORTEST.telling) };
}

/** A sentence for each finding whose box the user has moved off it, or made too small. */
function uncovered(edit: Edit, recording: Recording): string[] {
  const lines = groupedBy(contentsIfRead(recording)?.lines ?? [], ({ tick }) => tick);
  const boxes = groupedBy(edit.redactions.map(placeOfBox), ({ page }) => page);
  const shows = (place: Place): boolean =>
    showsOutside(lines.get(place.page) ?? [], place, boxes.get(place.page)?.map(({ rect }) => rect) ?? []);
  const hidden = hiddenIds(edit);
  return edit.findings.flatMap((finding) => {
    const pages = hidden.has(finding.id)
      ? finding.sightings
          .map(placeOfBox)
          .filter(shows)
          .map(({ page }) => page)
      : [];
    return pages.length > 0 ? [`“${titleOf(finding)}” shows outside its box on ${pagesNamed(pages)}.`] : [];
  });
}

export async function exportPaged(
  signal: AbortSignal,
  request: { recording: Recording; edit: Edit; wanted: Wanted; format?: Paged['format'] },
  onProgress?: OnProgress,
): Promise<PagedResult> {
  const { recording, edit, wanted } = request;
  const { format: own, pages } = pagedOf(recording.description);
  const order = {
    ...hiddenBy(edit, recording),
    boxes: pageBoxes(edit, own === 'pdf'),
    format: request.format ?? own,
    wanted,
  };
  const { file, notices, leaks } = await inPagesWorker(signal, (worker) =>
    worker.redact(sourceOf(recording), order, reporter(onProgress)),
  );
  const searched = isAnyWanted(wanted);
  const [showing, counts] = [uncovered(edit, recording), countsOf(edit, true)];
  const outcome: Outcome = {
    lengths: own === 'pdf' ? { pages: pages.length } : null,
    hidden: counts.hidden - showing.length,
    visible: counts.visible + showing.length,
    searched: searched ? 'all' : 'none',
    checked: true,
    mended: 0,
    leaks: leaks.length,
  };
  const extension = file.type.replace(/.*\//, '').replace('jpeg', 'jpg');
  return {
    file: named(file, recording.name, 'hushcut', extension),
    leaks,
    outcome,
    notices: [...showing, ...notices, ...(searched ? kindNotices(wanted) : [])],
  };
}
