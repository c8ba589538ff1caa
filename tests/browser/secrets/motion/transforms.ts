// Scenes in which the pixels of a secret are scaled, blended, recoloured or resampled.
import type { Script } from './scene.ts';
import {
  DARK,
  FONTS,
  glide,
  heading,
  LIGHT,
  paragraphs,
  progress,
  row,
  sheet,
  type Theme,
} from './scenery.ts';

const browserZoom: Script = ({ dice, email, key }) => {
  const LEVELS = [1, 1.1, 1.25, 1.5, 0.67];
  const FRAMES_EACH = 12;
  const content =
    heading('Workspace') +
    row('Owner', email('owner').html()) +
    paragraphs(dice, 2) +
    row('Deploys', key('deploy key').html()) +
    paragraphs(dice, 5);
  return {
    length: LEVELS.length * FRAMES_EACH,
    draw: (frame) =>
      sheet(
        { theme: LIGHT, font: FONTS.grotesque, size: 15 },
        content,
        `zoom:${LEVELS[Math.floor(frame / FRAMES_EACH)]}`,
      ),
  };
};

const windowScales: Script = ({ dice, email, key }) => {
  const content =
    heading('Connections') +
    paragraphs(dice, 2) +
    row('Account', email('account').html()) +
    row('Uploads', key('upload key').html()) +
    paragraphs(dice, 2);
  return {
    length: 54,
    draw(frame) {
      const scale = 1 - 0.7 * (glide(frame, 12, 26) - glide(frame, 31, 45));
      const place = `inset:50px 70px;border-radius:10px;transform-origin:85% 95%;scale:${scale}`;
      const look = { theme: DARK, font: FONTS.sans, size: 17 };
      return `<div style="height:100%;background:linear-gradient(120deg,#7fa3b8,#c9b79c)">${sheet(look, content, place)}</div>`;
    },
  };
};

const magnified: Script = ({ dice, email, key }) => {
  const content =
    heading('Invoice run') +
    paragraphs(dice, 4) +
    row('Sent to', email('recipient').html()) +
    row('Signed by', key('signing key').html()) +
    paragraphs(dice, 5);
  return {
    length: 48,
    // At four times, the middle of each secret is in the picture and its start is not.
    draw: (frame) =>
      sheet(
        { theme: LIGHT, font: FONTS.serif, size: 14 },
        content,
        `transform-origin:230px 190px;scale:${1 + 3 * glide(frame, 12, 36)}`,
      ),
  };
};

const crossFade: Script = ({ dice, email, key }) => {
  // Each secret fades over the other page's plain text. Two in one place could not be told apart.
  const before = heading('Profile') + row('Sign-in', email('on the old page').html()) + paragraphs(dice, 9);
  const after =
    heading('Integrations') +
    paragraphs(dice, 5) +
    row('Build', key('on the new page').html()) +
    paragraphs(dice, 3);
  return {
    length: 42,
    draw: (frame) =>
      sheet({ theme: LIGHT, font: FONTS.sans, size: 16 }, before) +
      (frame > 13
        ? sheet({ theme: LIGHT, font: FONTS.book, size: 19 }, after, `opacity:${progress(frame, 13, 27)}`)
        : ''),
  };
};

/** From light to dark in this many frames. On the way, text and paper pass through the same grey. */
function themeChange(frames: number, font: string, size: number): Script {
  return ({ dice, email, key }) => {
    const content =
      heading('Appearance') +
      paragraphs(dice, 3) +
      row('Alerts', email('alerts').html()) +
      paragraphs(dice, 1) +
      row('Sync', key('sync key').html());
    return {
      length: 26 + frames + 4,
      draw(frame) {
        const dark = 100 * progress(frame, 14, 14 + frames);
        const mix = (part: keyof Theme) => `color-mix(in srgb,${DARK[part]} ${dark}%,${LIGHT[part]})`;
        return sheet(
          { theme: { paper: mix('paper'), ink: mix('ink'), pane: mix('pane') }, font, size },
          content,
        );
      },
    };
  };
}

const sidePanel: Script = ({ dice, email, key }) => {
  const behind = sheet(
    { theme: LIGHT, font: FONTS.grotesque, size: 14 },
    heading('Members') + paragraphs(dice, 12),
  );
  const details =
    heading('Details') +
    row('Invited', email('invited').html()) +
    row('Access', key('access key').html()) +
    paragraphs(dice, 3);
  return {
    length: 45,
    draw(frame) {
      // It slows down to less than a pixel a frame.
      const away = 600 * (1 - progress(frame, 4, 30)) ** 3;
      // A turned layer is resampled. Otherwise Chromium would draw its text on whole pixels.
      const place = `left:360px;will-change:transform;transform:translateX(${away}px) rotate(0.002deg)`;
      return behind + sheet({ theme: DARK, font: FONTS.sans, size: 14 }, details, place);
    },
  };
};

export const TRANSFORMS = {
  'browser-zoom': browserZoom,
  'window-scales': windowScales,
  magnified,
  'cross-fade': crossFade,
  'theme-switches': themeChange(1, FONTS.typewriter, 16),
  'theme-fades': themeChange(12, FONTS.grotesque, 18),
  'side-panel': sidePanel,
};
