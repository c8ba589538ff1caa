import type { History } from './history.svelte.ts';

export interface Shortcut<Screen> {
  /** As `comboOf` writes them. */
  keys: string[];
  does: string;
  /** Missing where the control that has the focus handles the key. It is given the index of the key. */
  run?: (screen: Screen, index: number) => void;
}

/** Under the headings of their groups. */
export type Shortcuts<Screen> = Record<string, Shortcut<Screen>[]>;

export type Action = (() => void) | undefined;

export function actionIn<Screen>(shortcuts: Shortcuts<Screen>, screen: Screen, combo: string): Action {
  const shortcut = Object.values(shortcuts)
    .flat()
    .find(({ keys }) => keys.includes(combo));
  return shortcut?.run && (() => shortcut.run?.(screen, shortcut.keys.indexOf(combo)));
}

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  '=': '+',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Backspace: 'Delete',
};
const REPEATS = /[←→↑↓,.+-]$|^Mod/;
const TEXT_ENTRY = 'textarea, input:is(:not([type]), [type="text"], [type="number"], [type="password"])';

/** `Mod+Shift+Z`, where Mod is Ctrl or Cmd. Signs and digits need Shift or AltGr on some layouts, so those do not count. */
function comboOf(event: KeyboardEvent): string {
  const foreignLetter = /^[^\P{L}\p{Script=Latin}]$/u.test(event.key) && event.code.startsWith('Key');
  const key = foreignLetter ? event.code.slice(3) : event.key;
  const isSign = /^[^a-z ]$/i.test(key);
  const altGraph = isSign && event.altKey;
  return [
    (event.ctrlKey && !altGraph) || event.metaKey ? 'Mod+' : '',
    event.altKey && !isSign ? 'Alt+' : '',
    event.shiftKey && !isSign ? 'Shift+' : '',
    KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key),
  ].join('');
}

/** Turns keys into a screen's shortcuts, and leaves each control the keys that are its own. */
export class Keyboard {
  /** A control that has the focus only because it was clicked. Space and Enter are not meant for it. */
  #clicked: Element | null = null;

  /** `takesEnter` says whether Enter finishes something that is under way. */
  constructor(
    private readonly history: History,
    private readonly actionFor: (combo: string) => Action,
    private readonly takesEnter = (): boolean => false,
  ) {}

  readonly onPointerDown = ({ target }: PointerEvent): void => {
    const focused = document.activeElement;
    // A field commits as it loses the focus, which must come before a press selects something else.
    if (focused instanceof HTMLElement && focused !== target && focused.matches(TEXT_ENTRY)) focused.blur();
    this.#clicked = target instanceof Element ? target.closest('button, summary, input[type="radio"]') : null;
    this.history.seal();
  };

  readonly onFocusOut = ({ target }: FocusEvent): void => {
    if (target === this.#clicked) this.#clicked = null;
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { target } = event;
    const combo = comboOf(event);
    if (event.key === 'Tab') this.history.seal();
    if (event.defaultPrevented || !(target instanceof HTMLElement) || this.#belongsTo(target, combo)) return;

    const action = this.actionFor(combo);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || REPEATS.test(combo)) action();
  };

  #belongsTo(control: HTMLElement, combo: string): boolean {
    // While a field shows its committed value, undo has no typing to take back there.
    const settled = control instanceof HTMLInputElement && control.value === control.dataset.committed;
    if (control.matches(TEXT_ENTRY)) return !(settled && combo.startsWith('Mod+'));
    if (combo.startsWith('Mod+')) return false;
    if (document.querySelector('dialog[open]') || control.matches('select, audio, video')) return true;
    if (control === this.#clicked) return combo === 'Enter' && !this.takesEnter();
    if (combo === 'Space' || combo === 'Enter')
      return control.matches('button, summary, a, input:not([type="range"])');
    return /[←→↑↓]$|^Home|^End/.test(combo) && control.matches('input:is([type="range"], [type="radio"])');
  }
}
