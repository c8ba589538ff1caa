import type { Rect, Size } from '../geometry/rect.ts';
import type { BadgeSettings } from './trim.ts';

/** The mark on a sped-up part: two play triangles and the speed. */
export interface Badge {
  text: string;
  theme: BadgeSettings['theme'];
  rect: Rect;
}

export function badgeFor(speed: number, settings: BadgeSettings, picture: Size): Badge {
  const even = (value: number): number => 2 * Math.round(value / 2);
  const text = `${Number(speed.toFixed(1))}x`;
  const h = Math.max(16, even(Math.min(picture.width, picture.height) * 0.06));
  const w = even(h * (1.35 + 0.33 * text.length));
  const inset = even(h * 0.45);
  const x = settings.corner.endsWith('left') ? inset : Math.max(0, even(picture.width - w - inset));
  const y = settings.corner.startsWith('top') ? inset : Math.max(0, even(picture.height - h - inset));
  return { text, theme: settings.theme, rect: { x, y, w, h } };
}
