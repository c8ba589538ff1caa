// Scenes in which the text around a secret, or the secret itself, is laid out anew, cut short or covered.
import { words } from '../made-up.ts';
import type { Script } from './scene.ts';
import {
  DARK,
  FONTS,
  glide,
  heading,
  LIGHT,
  logLines,
  paragraphs,
  progress,
  row,
  sheet,
  type Look,
} from './scenery.ts';

const TERMINAL_ROWS = 22;
/** A line is on screen for five or six frames, and never twice in one place. */
const FLOOD_ROWS_A_FRAME = 4;
const FLOOD = { first: 13, last: 33 };

/** Output that rests, pours past and rests again. `passing` is in neither of the screens that rest. */
function flood(look: Look, lines: (count: number) => string[], resting: string, passing: string) {
  const poured = (FLOOD.last - FLOOD.first) * FLOOD_ROWS_A_FRAME;
  const output = lines(TERMINAL_ROWS + poured)
    .with(3, resting)
    .with(TERMINAL_ROWS + poured / 4, passing);
  return {
    length: 42,
    draw(frame: number) {
      const top = Math.round(poured * progress(frame, FLOOD.first, FLOOD.last));
      return sheet(look, output.slice(top, top + TERMINAL_ROWS).join('\n'), 'white-space:pre');
    },
  };
}

const floodWithKnownKey: Script = ({ dice, key }) => {
  const resting = key('at rest');
  return flood(
    { theme: DARK, font: FONTS.mono, size: 15 },
    (count) => logLines(dice, count),
    `info  starting with ${resting.html()}`,
    `warn  the server refused ${resting.again('passing').html()} twice`,
  );
};

const floodWithNewKey: Script = ({ dice, key }) =>
  flood(
    { theme: LIGHT, font: FONTS.typewriter, size: 14 },
    (count) => logLines(dice, count),
    '$ make release',
    `debug signing with ${key('passing').html()}`,
  );

const reflow: Script = ({ dice, email, key }) => {
  const text =
    `Please send the ${words(dice, 9)} to ${email('address').html()} before the ${words(dice, 12)}. ` +
    `The ${words(dice, 4)} now uses ${key('key').html()} for every ${words(dice, 14)}.`;
  return {
    length: 54,
    draw(frame) {
      const width = Math.round(880 - 610 * glide(frame, 12, 42));
      const column = `<div style="width:${width}px;padding-right:12px;border-right:4px solid var(--pane);overflow-wrap:anywhere">${text}</div>`;
      return sheet({ theme: LIGHT, font: FONTS.book, size: 18 }, heading('Handover') + column);
    },
  };
};

const dropdown: Script = ({ dice, key }) => {
  const half = key('half covered');
  const items = ['Rename', 'Duplicate', 'Move to team', 'Revoke']
    .map((item) => `<div>${item}</div>`)
    .join('');
  const rest = paragraphs(dice, 6);
  return {
    length: 44,
    draw(frame) {
      const height = 130 * (progress(frame, 13, 17) - progress(frame, 33, 35));
      const menu = `<div style="position:absolute;left:50%;top:-36px;width:280px;height:${height}px;overflow:hidden;text-indent:14px;line-height:32px;background:#465166;box-shadow:0 4px 14px #0009">${items}</div>`;
      const value = `<span style="position:relative;font-family:${FONTS.mono}">${half.html()}${height > 0 ? menu : ''}</span>`;
      return sheet(
        { theme: DARK, font: FONTS.grotesque, size: 16 },
        heading('Runners') + row('Region', 'North') + row('Runner', value) + rest,
      );
    },
  };
};

const shownAgain: Script = ({ dice, email, key }) => {
  const [address, token] = [email('address in full'), key('key in full')];
  const full =
    heading('New service') +
    row('Contact', address.html()) +
    row('Issued', token.html()) +
    paragraphs(dice, 3);
  const cutShort = (html: string) =>
    `<span style="display:inline-block;vertical-align:bottom;width:8.5em;overflow:hidden;text-overflow:ellipsis">${html}</span>`;
  const list =
    heading('All services') +
    paragraphs(dice, 4) +
    row('Contact', cutShort(address.again('address cut short').html())) +
    row('Issued', cutShort(token.again('key cut short').html()));
  return {
    length: 36,
    draw: (frame) =>
      frame < 18
        ? sheet({ theme: LIGHT, font: FONTS.mono, size: 17 }, full)
        : sheet({ theme: LIGHT, font: FONTS.serif, size: 15 }, list),
  };
};

const typedAndDeleted: Script = ({ dice, email }) => {
  const typed = email('typed');
  const rest = paragraphs(dice, 4);
  return {
    length: 60,
    draw(frame) {
      const characters = Math.round(typed.length * (progress(frame, 3, 27) - progress(frame, 40, 55)));
      const caret = '<span style="margin-left:1px;border-left:1px solid"></span>';
      return sheet(
        { theme: DARK, font: FONTS.sans, size: 18 },
        heading('Share') + row('With', typed.html(characters) + caret) + rest,
      );
    },
  };
};

export const REWRITES = {
  'flood-known-key': floodWithKnownKey,
  'flood-new-key': floodWithNewKey,
  reflow,
  dropdown,
  'shown-again': shownAgain,
  'typed-and-deleted': typedAndDeleted,
};
