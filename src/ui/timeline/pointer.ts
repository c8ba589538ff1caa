import type { TimeWindow } from './time-window.svelte.ts';

/** For a drag that began on a row of the timeline: the tick under the pointer, not yet rounded. */
export function tickReader(row: Element, view: TimeWindow): (event: PointerEvent) => number {
  const { left } = row.getBoundingClientRect();
  return ({ clientX }) => view.tickAt(clientX - left);
}

export function isMainPress(event: PointerEvent): boolean {
  return event.button === 0 && event.isPrimary;
}
