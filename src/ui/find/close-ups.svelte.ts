import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import type { Keyframe } from '../../edit/redaction.ts';
import { closeUps } from '../../jobs/preview/pictures.ts';
import type { Recording } from '../../media/description.ts';

/** The pictures of some places, as they come. One that cannot be made stays missing. Call it while a component starts. */
export function watchCloseUps(recording: Recording, places: () => Keyframe[]): Map<Keyframe, ImageBitmap> {
  const images = new SvelteMap<Keyframe, ImageBitmap>();
  $effect(() => {
    const missing = places().filter((place) => !untrack(() => images.has(place)));
    if (missing.length === 0) return;
    const stop = new AbortController();
    closeUps(stop.signal, recording, missing, (place, image) => images.set(place, image)).catch(
      () => undefined,
    );
    return () => stop.abort();
  });
  return images;
}
