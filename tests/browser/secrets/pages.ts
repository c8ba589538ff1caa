// Pages of the kinds that people record. Each secret is in a span of its own, so the DOM knows where it is.
import { decoy, Dice, identifier, SECRETS, words, type Kind } from './made-up.ts';

export const PAGES = ['terminal', 'editor', 'inbox', 'settings'] as const;

export interface Scene {
  page: (typeof PAGES)[number];
  seed: number;
  dark: boolean;
  fontSize: number;
  font: string;
  pixelRatio: number;
  scroll: 'smooth' | 'jump';
  /** x264's quality. */
  crf: number;
}

const MONO = ['DejaVu Sans Mono', 'Liberation Mono', 'Noto Sans Mono'];
const SANS = ['DejaVu Sans', 'Liberation Sans', 'Open Sans', 'Liberation Serif'];

/** Every 32 numbers in a row give each page in both themes, pixel ratios and ways of scrolling. */
export function sceneOf(seed: number): Scene {
  const dice = new Dice(seed);
  const page = PAGES[seed % 4]!;
  const bit = (place: number) => (seed >> place) & 1;
  return {
    ...{ page, seed, dark: (bit(0) ^ bit(2)) === 0, fontSize: 11 + ((seed * 3 + (seed >> 3)) % 8) },
    font: dice.pick(page === 'terminal' || page === 'editor' ? MONO : SANS),
    pixelRatio: 1 + (bit(0) ^ bit(1) ^ bit(3)),
    scroll: bit(1) ^ bit(4) ? 'jump' : 'smooth',
    crf: dice.pick([18, 23, 28]),
  };
}

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function secret(dice: Dice, kind: Kind, id = '') {
  const [before, value, after] = SECRETS[kind](dice);
  return `${before}<span data-kind="${kind}" id="${id}">${escaped(value)}</span>${after}`;
}

const KEYS: Kind[] = [
  'prefixed key',
  'JWT',
  'random string',
  'password',
  'bearer',
  'URL password',
  'IP',
  'email',
];
const PERSONAL: Kind[] = ['email', 'email', 'phone', 'card', 'IBAN', 'IP', 'prefixed key'];

/** A row of each page, around a secret or a decoy. */
const ROWS = {
  terminal: (dice, value) =>
    `<div class="term"><b>${dice.pick(['$', 'info', 'warn', 'ok'])}</b> ${words(dice, 1, 5)} ${value} ${words(dice, 0, 2)}</div>`,
  editor: (dice, value, row) =>
    `<div class="code"><i>${row + 1}</i><div>${'  '.repeat(dice.between(0, 2))}<b>const</b> ${identifier(dice, 1, 2)} = <u>"${value}"</u>;</div></div>`,
  inbox: (dice, value) =>
    `<div class="mail"><strong>${words(dice, 1)}</strong><div>${words(dice, 1, 3)} ${value} <i>${words(dice, 0, 2)}</i></div><i>${dice.between(1, 12)}:${dice.between(10, 59)}</i></div>`,
  settings: (dice, value) => `<div class="set"><label>${words(dice, 1, 2)}</label><div>${value}</div></div>`,
} satisfies Record<Scene['page'], (dice: Dice, value: string, row: number) => string>;

export function htmlOf(scene: Scene) {
  const { page, dark, fontSize, font } = scene;
  const dice = new Dice(scene.seed + 1e6);
  const mono = page === 'terminal' || page === 'editor';
  const kinds = dice.shuffled(mono ? KEYS : PERSONAL);
  const every = Math.ceil((mono ? 85 : 42) / fontSize);
  const rows = Array.from({ length: kinds.length * every + 2 }, (_, row) => {
    const kind = row % every === 1 ? kinds[Math.floor(row / every)] : undefined;
    return ROWS[page](
      dice,
      kind ? secret(dice, kind) : dice.next() < 0.5 ? decoy(dice) : words(dice, 1, 2),
      row,
    );
  });
  const [paper, ink, muted, line, bar, accent, string] = dark
    ? ['#16181d', '#d7dae0', '#858b98', '#3a3f4b', '#262a33', '#6cb6ff', '#e5a36b']
    : ['#ffffff', '#22262b', '#6e7681', '#c9ced6', '#e9ecf1', '#0b5cad', '#a31515'];
  return `<style>
    body { margin: 0; height: 100vh; overflow: hidden; display: grid; grid-template: 44px 1fr 48px / 150px 1fr;
      background: ${paper}; color: ${ink}; font: ${fontSize}px/${page === 'terminal' ? 1.2 : 1.45} '${font}', ${mono ? 'monospace' : 'sans-serif'}; }
    header, footer { grid-column: 1 / 3; display: flex; gap: 40px; align-items: center; padding: 0 14px; background: ${bar}; }
    header { justify-content: space-between; }
    nav { padding: 12px; line-height: 2.2; color: ${muted}; border-right: 1px solid ${line}; }
    main { overflow: hidden; padding: 0 10px; }
    b { color: ${accent}; font-weight: normal; } i { color: ${muted}; font-style: normal; } u { color: ${string}; text-decoration: none; }
    .term, .code div { white-space: pre-wrap; word-break: break-all; }
    .code { display: grid; grid-template-columns: 4ch 1fr; }
    .mail { display: grid; grid-template-columns: 7em 1fr 3em; padding: 8px 0; border-bottom: 1px solid ${line}; }
    .set { display: grid; grid-template-columns: 11em 1fr; align-items: center; margin: 6px 0; }
    .set div, footer div { padding: 4px 8px; border: 1px solid ${line}; border-radius: 5px; background: ${paper}; }
    footer div { flex: 1; white-space: pre; } #caret { border-left: 1px solid; }
    #toast { position: fixed; left: 8px; top: 4px; padding: 5px 12px; background: ${ink}; color: ${paper}; border-radius: 6px; display: none; }
    svg { position: fixed; }
  </style>
  <header><span>${words(dice, 2)}</span><span>${secret(dice, 'email')}</span></header>
  <nav>${words(dice, 6).replaceAll(' ', '<br>')}</nav>
  <main>${rows.join('')}</main>
  <footer><div>&gt; ${secret(dice, dice.pick<Kind>(mono ? ['prefixed key', 'password'] : ['email', 'card']), 'typed')}<span id="caret"></span></div></footer>
  <div id="toast">Copied ${secret(dice, 'prefixed key')}</div>
  <svg id="pointer" width="14" height="21"><path d="M1 1v16l4-4 3 7 3-1-3-7h5z" fill="#000" stroke="#fff"/></svg>`;
}
