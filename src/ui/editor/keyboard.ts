import type { Editor } from './editor.svelte.ts';
import { SHORTCUTS } from './shortcuts.ts';

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  '=': '+',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Backspace: 'Delete',
};
const PAN_PIXELS = 60;
const PANS: Record<string, [number, number]> = { '←': [1, 0], '→': [-1, 0], '↑': [0, 1], '↓': [0, -1] };
const REPEATS = /[←→↑↓,.+-]$|^Mod/;
const TEXT_ENTRY = 'textarea, input:is(:not([type]), [type="text"], [type="number"])';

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

/** Turns keys into the editor's shortcuts, and leaves each control the keys that are its own. */
export class Keyboard {
  /** A control that has the focus only because it was clicked. Space and Enter are not meant for it. */
  #clicked: Element | null = null;

  constructor(private readonly editor: Editor) {}

  readonly onPointerDown = ({ target }: PointerEvent): void => {
    const focused = document.activeElement;
    // A field commits as it loses the focus, which must come before a press selects something else.
    if (focused instanceof HTMLElement && focused !== target && focused.matches(TEXT_ENTRY)) focused.blur();
    this.#clicked = target instanceof Element ? target.closest('button, summary, input[type="radio"]') : null;
    this.editor.history.seal();
  };

  readonly onFocusOut = ({ target }: FocusEvent): void => {
    if (target === this.#clicked) this.#clicked = null;
  };

  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { target } = event;
    const combo = comboOf(event);
    if (event.key === 'Tab') this.editor.history.seal();
    if (event.defaultPrevented || !(target instanceof HTMLElement) || this.#belongsTo(target, combo)) return;

    const action = this.#actionFor(combo);
    if (!action) return;
    event.preventDefault();
    if (!event.repeat || REPEATS.test(combo)) action();
  };

  #actionFor(combo: string): (() => void) | undefined {
    const { editor } = this;
    const pan = editor.viewport.panning && PANS[combo];
    if (pan) return () => editor.viewport.pan({ x: pan[0] * PAN_PIXELS, y: pan[1] * PAN_PIXELS });
    const shortcut = Object.values(SHORTCUTS)
      .flat()
      .find(({ keys }) => keys.includes(combo));
    return shortcut?.run && (() => shortcut.run?.(editor, shortcut.keys.indexOf(combo)));
  }

  #belongsTo(control: HTMLElement, combo: string): boolean {
    // While a field shows its committed value, undo has no typing to take back there.
    const settled = control instanceof HTMLInputElement && control.value === control.dataset.committed;
    if (control.matches(TEXT_ENTRY)) return !(settled && combo.startsWith('Mod+'));
    if (combo.startsWith('Mod+')) return false;
    if (document.querySelector('dialog[open]') || control.matches('select, audio, video')) return true;
    if (control === this.#clicked) return combo === 'Enter' && !this.editor.redactions.draft;
    if (combo === 'Space' || combo === 'Enter')
      return control.matches('button, summary, a, input:not([type="range"])');
    return /[←→↑↓]$|^Home|^End/.test(combo) && control.matches('input:is([type="range"], [type="radio"])');
  }
}
