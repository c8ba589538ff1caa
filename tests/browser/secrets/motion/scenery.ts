// Fonts, colours, filler and timing for the scripts.
import { words, type Dice } from '../made-up.ts';

/** DejaVu is the family that `npm test` installs. */
export const FONTS = {
  sans: `'DejaVu Sans'`,
  grotesque: `'Liberation Sans', 'DejaVu Sans'`,
  serif: `'DejaVu Serif'`,
  book: `'Liberation Serif', 'DejaVu Serif'`,
  mono: `'DejaVu Sans Mono'`,
  typewriter: `'Liberation Mono', 'DejaVu Sans Mono'`,
};

export const LIGHT = { paper: '#fbfaf7', ink: '#23272e', pane: '#e7e9ee' };
export const DARK = { paper: '#161a21', ink: '#d9dee7', pane: '#2b323e' };
export type Theme = typeof LIGHT;

export interface Look {
  theme: Theme;
  font: string;
  size: number;
}

/** Fills its parent, unless `style` says otherwise. */
export function sheet({ theme, font, size }: Look, content: string, style = '') {
  const colours = `background:${theme.paper};color:${theme.ink};--pane:${theme.pane}`;
  return `<div style="position:absolute;inset:0;overflow:hidden;padding:20px 28px;font:${size}px/1.5 ${font};${colours};${style}">${content}</div>`;
}

export function heading(text: string) {
  return `<div style="font-size:1.3em;font-weight:bold;margin-bottom:0.5em">${text}</div>`;
}

export function row(label: string, value: string) {
  return `<div style="margin:0.5em 0;padding:0.3em 0.6em;background:var(--pane);white-space:nowrap"><span style="display:inline-block;width:7em">${label}</span>${value}</div>`;
}

export function paragraphs(dice: Dice, count: number) {
  const paragraph = () => `<div style="margin:0.5em 0">The ${words(dice, 7, 12)}.</div>`;
  return Array.from({ length: count }, paragraph).join('');
}

export function logLines(dice: Dice, count: number) {
  const line = () =>
    `${dice.pick(['info ', 'debug', 'warn '])} ${words(dice, 2, 6)} in ${dice.between(2, 900)} ms`;
  return Array.from({ length: count }, line);
}

/** 0 up to the frame `first`, 1 from `last` on, and even steps between. */
export function progress(frame: number, first: number, last: number) {
  return Math.min(1, Math.max(0, (frame - first) / (last - first)));
}

/** Like `progress`, with a gentle start and end. */
export function glide(frame: number, first: number, last: number) {
  const share = progress(frame, first, last);
  return share * share * (3 - 2 * share);
}
