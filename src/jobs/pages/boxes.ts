/** Takes boxes between an edit and the file's own space. */
import { withNewRedactions } from '../../edit/changes.ts';
import type { Edit } from '../../edit/edit.ts';
import { boxAt, onPage, placeOfBox } from '../../edit/pages.ts';
import { csvOf } from '../../edit/report.ts';
import { inverse, mapRect, type Matrix } from '../../geometry/matrix.ts';
import type { Rect, Size } from '../../geometry/rect.ts';
import { pagedOf, type Recording } from '../../media/description.ts';
import { readBoxesFile, type FileBox } from '../../project/boxes-file.ts';
import { FormatError } from '../../project/format/fault.ts';
import { withoutExtension } from '../../project/paths.ts';
import { inViewer, sourceOf } from './open.ts';

/** Places are written to a thousandth of a point, which no one can see. */
const rounded = ({ x, y, w, h }: Rect): Rect => {
  const round = (value: number): number => Number(value.toFixed(3));
  return { x: round(x), y: round(y), w: round(w), h: round(h) };
};

function spacesOf(recording: Recording, pages: number[]): Promise<Map<number, Matrix>> {
  return inViewer(recording, (worker) => worker.toFile(sourceOf(recording), pages));
}

export async function fileBoxesOf(recording: Recording, { redactions }: Edit): Promise<FileBox[]> {
  const spaces = await spacesOf(
    recording,
    redactions.map(({ start }) => start),
  );
  return redactions.map((box) => {
    const { id, label, type, reason, origin, printsLabel } = box;
    const { page, rect } = placeOfBox(box);
    const source = origin === 'found' ? 'auto' : 'manual';
    return {
      id,
      page,
      ...rounded(mapRect(spaces.get(page) as Matrix, rect)),
      label,
      type,
      reason,
      source,
      ...(printsLabel && { print_label: true }),
    };
  });
}

export async function boxesFileOf(recording: Recording, edit: Edit): Promise<File> {
  const text = JSON.stringify(await fileBoxesOf(recording, edit), null, 2);
  return new File([text, '\n'], `${withoutExtension(recording.name)}-boxes.json`, {
    type: 'application/json',
  });
}

const COLUMNS = ['id', 'label', 'type', 'reason', 'source', 'page', 'x', 'y', 'w', 'h'] as const;

export async function reportOf(recording: Recording, edit: Edit): Promise<{ json: object; csv: string }> {
  const boxes = await fileBoxesOf(recording, edit);
  const rows = boxes.map((box) => COLUMNS.map((column) => box[column] ?? undefined));
  return {
    json: { version: 1, file: recording.name, pages: recording.description.ticks, boxes },
    csv: csvOf(COLUMNS, rows),
  };
}

/** Reads a file of boxes, and returns what adds them to an edit. One that the edit has already is not added again. */
export async function boxesIn(recording: Recording, file: File): Promise<(edit: Edit) => Edit> {
  const { pages } = pagedOf(recording.description);
  const boxes = await readBoxesFile(file, pages.length);
  const spaces = await spacesOf(
    recording,
    boxes.map(({ page }) => page),
  );
  const placed = boxes.map(({ page, x, y, w, h, source, ...box }, index) => {
    const rect = mapRect(inverse(spaces.get(page) as Matrix), { x, y, w, h });
    // Only a finder can know of something outside the page. Any other such box is a mistake, and would hide nothing.
    if (source !== 'auto' && !onPage(rect, pages[page] as Size))
      throw new FormatError(file.name, `[${index}]`, 'it lies outside its page');
    return { ...box, page, rect, origin: source === 'auto' ? ('found' as const) : ('drawn' as const) };
  });
  const keyOf = ({ page, rect }: { page: number; rect: Rect }): string =>
    [page, ...[rect.x, rect.y, rect.w, rect.h].map((value) => value.toFixed(1))].join();
  return (edit) => {
    const present = new Set(edit.redactions.map((box) => keyOf(placeOfBox(box))));
    const fresh = placed.filter((box) => !present.has(keyOf(box)));
    const added = withNewRedactions(
      edit,
      fresh.map(({ label = '', type = '', reason = '', origin, print_label: printsLabel, ...place }) => ({
        ...{ ...boxAt(place), label, type, reason, origin },
        ...(printsLabel && { printsLabel }),
      })),
    );
    const taken = new Set([...added.redactions, ...added.findings].map(({ id }) => id));
    const redactions = added.redactions.map((box, index) => {
      const id = fresh[index - edit.redactions.length]?.id;
      return id && taken.size < taken.add(id).size ? { ...box, id } : box;
    });
    return { ...added, redactions };
  };
}
