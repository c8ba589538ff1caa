import type { Action } from '../../edit/edit.ts';

export const ACTION_NAMES: Record<Action, string> = { keep: 'Kept', speed: 'Sped up', cut: 'Cut' };

export interface Palette {
  text: string;
  muted: string;
  line: string;
  surface: string;
  sunken: string;
  strong: Record<Action, string>;
  soft: Record<Action, string>;
}

/** The theme's colours in a form that a canvas takes, which `light-dark()` is not. */
export function readPalette(probe: HTMLElement): Palette {
  const colour = (token: string): string => {
    probe.style.color = `var(--${token})`;
    return getComputedStyle(probe).color;
  };
  const actions = (suffix: string): Record<Action, string> => ({
    keep: colour(`keep${suffix}`),
    speed: colour(`speed${suffix}`),
    cut: colour(`cut${suffix}`),
  });
  return {
    text: colour('text'),
    muted: colour('muted'),
    line: colour('line-strong'),
    surface: colour('surface'),
    sunken: colour('sunken'),
    strong: actions(''),
    soft: actions('-soft'),
  };
}
