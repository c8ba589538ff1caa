export interface DragHandlers {
  move(event: PointerEvent): void;
  /** The pointer was let go after it moved. */
  end?(): void;
  /** The pointer was let go where it went down. */
  click?(): void;
  /** Escape, a second finger or the browser ended the drag. */
  cancel?(): void;
}

/** How far a pointer can slip, in CSS pixels, and still be a click. */
const SLIP = { mouse: 3, touch: 6 };

/** Follows a pointer from where it went down, wherever on the page it goes. */
export function drag(down: PointerEvent, handlers: DragHandlers): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const slip = down.pointerType === 'mouse' ? SLIP.mouse : SLIP.touch;
  let moved = false;

  function move(event: PointerEvent): void {
    if (event.pointerId !== down.pointerId) return;
    moved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) >= slip;
    if (moved) handlers.move(event);
  }

  function release(event: PointerEvent): void {
    if (event.pointerId !== down.pointerId) return;
    listening.abort();
    if (moved) handlers.end?.();
    else handlers.click?.();
  }

  function cancel(): void {
    listening.abort();
    if (moved) handlers.cancel?.();
  }

  // No shortcut may change the edit under a drag.
  function key(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === 'Escape') cancel();
  }

  addEventListener('pointermove', move, options);
  addEventListener('pointerup', release, options);
  addEventListener('pointercancel', cancel, options);
  addEventListener('pointerdown', cancel, options);
  addEventListener('keydown', key, options);
}
