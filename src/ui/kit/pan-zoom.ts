import type { Attachment } from 'svelte/attachments';

export interface Point {
  x: number;
  y: number;
}

export interface PanZoom {
  /** Unless it is, there is nothing to pan, and the wheel scrolls the page. */
  readonly zoomed: boolean;
  /** Moves the content by this many CSS pixels. */
  pan(by: Point): void;
  /** `around` is measured from the element's top left, and stays where it is. */
  zoom(factor: number, around: Point): void;
}

const PIXELS_PER_LINE = 16;

/** The wheel and two fingers pan. Ctrl with the wheel, which is also a trackpad's pinch, and a pinch zoom. */
export function panZoom(target: PanZoom): Attachment<HTMLElement> {
  return (element) => {
    const fingers = new Map<number, Point>();
    const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
      const { left, top } = element.getBoundingClientRect();
      return { x: clientX - left, y: clientY - top };
    };

    function wheel(event: WheelEvent): void {
      const zooms = event.ctrlKey || event.metaKey;
      if (!zooms && (!target.zoomed || scrollsItself(event))) return;
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
      const by = { x: -event.deltaX * unit, y: -event.deltaY * unit };
      if (!zooms) return target.pan(by);
      target.zoom(Math.exp(Math.sign(by.y) * Math.min(Math.abs(by.y), 30) * 0.01), pointOf(event));
    }

    function press(event: PointerEvent): void {
      if (event.pointerType === 'touch') fingers.set(event.pointerId, pointOf(event));
    }

    function move(event: PointerEvent): void {
      const before = fingers.get(event.pointerId);
      if (!before) return;
      const now = pointOf(event);
      fingers.set(event.pointerId, now);
      const other = [...fingers.values()].find((finger) => finger !== now);
      if (!other) return;
      const span = ({ x, y }: Point): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
      target.pan({ x: (now.x - before.x) / 2, y: (now.y - before.y) / 2 });
      target.zoom(span(now) / span(before), { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 });
    }

    const lift = (event: PointerEvent): void => void fingers.delete(event.pointerId);
    const listening = new AbortController();
    const { signal } = listening;
    element.addEventListener('wheel', wheel, { signal, passive: false });
    element.addEventListener('pointerdown', press, { signal, capture: true });
    addEventListener('pointermove', move, { signal });
    addEventListener('pointerup', lift, { signal });
    addEventListener('pointercancel', lift, { signal });
    return () => listening.abort();
  };
}

function scrollsItself({ target, deltaX, deltaY }: WheelEvent): boolean {
  if (!(target instanceof Element) || Math.abs(deltaX) > Math.abs(deltaY)) return false;
  const scroller = target.closest('[data-scrolls]');
  return scroller !== null && scroller.scrollHeight > scroller.clientHeight;
}
