import { masksAt } from '../../edit/plan.ts';
import { tickOfFrame } from '../../edit/time-map.ts';
import { listPicture } from '../../jobs/projects/list-picture.ts';
import type { Editor } from '../editor/editor.svelte.ts';

/** The picture is made once its masks have been left alone for this long. Until then the project has none. */
const SETTLE_MS = 500;

/** Keeps the project's picture in the list masked as the result is. Call it while a component starts. */
export function keepListPicture(editor: Editor, store: (picture: ArrayBuffer | null) => Promise<void>): void {
  const { recording, scanner, analysis } = editor;
  const shot = $derived.by(() => {
    const { plan } = editor;
    if (!plan.picture || plan.frames === 0 || analysis.pending || !scanner.isSettled) return null;
    const tick = tickOfFrame(plan, Math.floor(plan.frames / 4));
    return JSON.stringify({ tick, masks: masksAt(plan, tick) });
  });
  let stop: AbortController | undefined;
  // It is not stopped when the editor closes, since that is when the list shows.
  $effect(() => {
    if (shot === null) return;
    const isStale = stop !== undefined;
    stop?.abort();
    const { signal } = (stop = new AbortController());
    if (isStale) void store(null);
    const { tick, masks } = JSON.parse(shot) as Parameters<typeof listPicture>[2];
    setTimeout(() => {
      if (signal.aborted) return;
      listPicture(signal, recording, { tick, masks })
        .then((picture) => (signal.aborted ? undefined : store(picture)))
        .catch(() => undefined);
    }, SETTLE_MS);
  });
}
