import { onPage, type PageBox } from '../../edit/pages.ts';
import type { Keyframe } from '../../edit/redaction.ts';
import { wholeOf, type Size } from '../../geometry/rect.ts';
import { pagedOf, type Recording } from '../../media/description.ts';
import { inPagesWorker, inViewer, sourceOf } from './open.ts';

/** A page is drawn with at most this many pixels, and enlarged from there. */
const MOST_PIXELS = 24e6;

/** One drawing at a time, so that a page that has been scrolled past by its turn is not drawn. */
let last: Promise<unknown> = Promise.resolve();

function inTurn<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
  const done = last.then(() => (signal.aborted ? Promise.reject(signal.reason) : work()));
  last = done.catch(() => undefined);
  return done;
}

/** A page, about this wide, with its boxes already on it. */
export function pagePicture(
  signal: AbortSignal,
  recording: Recording,
  page: number,
  width: number,
  boxes: PageBox[],
): Promise<ImageBitmap> {
  const size = pagedOf(recording.description).pages[page] as Size;
  const scale = Math.min(width / size.width, Math.sqrt(MOST_PIXELS / (size.width * size.height)));
  return inTurn(signal, () =>
    inViewer(recording, (worker) => worker.draw(sourceOf(recording), page, wholeOf(size), scale, boxes)),
  );
}

/** A page with nothing hidden, of a file that may have been closed. */
export function lonePicture(
  signal: AbortSignal,
  recording: Recording,
  page: number,
  width: number,
): Promise<ImageBitmap> {
  const size = pagedOf(recording.description).pages[page] as Size;
  return inPagesWorker(signal, (worker) =>
    worker.draw(sourceOf(recording), page, wholeOf(size), width / size.width, []),
  );
}

/** Pictures of some places, with nothing hidden. */
export async function pageCloseUps<Place extends Keyframe>(
  signal: AbortSignal,
  recording: Recording,
  places: Place[],
  onImage: (place: Place, image: ImageBitmap) => void,
): Promise<void> {
  for (const place of places) {
    const size = pagedOf(recording.description).pages[place.time];
    const area = size && onPage(place.rect, size, 2);
    if (area)
      onImage(
        place,
        await inTurn(signal, () =>
          inViewer(recording, (worker) => worker.draw(sourceOf(recording), place.time, area, 1, [])),
        ),
      );
  }
}
