import type { Shortcuts } from '../editor/keyboard.ts';
import type { PagesEditor } from './pages-editor.svelte.ts';

function escape({ words, boxes }: PagesEditor): void {
  words.picking = false;
  boxes.select(null);
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

export const COPY = 'Mod+C';

export const SHORTCUTS: Shortcuts<PagesEditor> = {
  Look: [
    { keys: ['+', '-'], does: 'Zoom in or out', run: ({ view }, index) => view.step(index === 0 ? 1 : -1) },
    { keys: ['0'], does: 'Fit', run: ({ view }) => (view.zoom = 1) },
    {
      keys: ['PageUp', 'PageDown'],
      does: 'One page back or on',
      run: ({ view }, index) => view.goTo({ page: view.page + 2 * index - 1 }),
    },
    { keys: ['Mod+F'], does: 'Search', run: () => document.getElementById('sought')?.focus() },
    { keys: ['?'], does: 'This list', run: (editor) => (editor.showsShortcuts = true) },
  ],
  Hide: [
    { keys: ['B'], does: 'Add a box', run: (editor) => editor.drawInMiddle() },
    { keys: ['W'], does: 'Pick words', run: ({ words }) => (words.picking = !words.picking) },
    { keys: ['←', '→', '↑', '↓'], does: 'Move the box, or with Alt resize it' },
    {
      keys: ['Delete'],
      does: 'Delete the box',
      run: ({ boxes, findings }) => boxes.selected && findings.removeBox(boxes.selected),
    },
    { keys: ['Escape'], does: 'Let go of the box', run: escape },
    { keys: ['Mod+Z'], does: 'Undo', run: ({ history }) => history.undo() },
    { keys: ['Mod+Shift+Z', 'Mod+Y'], does: 'Redo', run: ({ history }) => history.redo() },
    { keys: [COPY], does: 'Copy a screenshot, with its boxes', run: ({ exporter }) => exporter.copy() },
  ],
};
