import type { Editor } from './editor.svelte.ts';
import { actionIn, type Action, type Shortcuts } from './keyboard.ts';

const PAN_PIXELS = 60;
const PANS: Record<string, [number, number]> = { '←': [1, 0], '→': [-1, 0], '↑': [0, 1], '↓': [0, -1] };

const sign = (index: number): 1 | -1 => (index === 0 ? -1 : 1);

function escape({ redactions, cutting, viewport, words }: Editor): void {
  if (redactions.draft) redactions.draft = null;
  else if (words.picking) words.picking = false;
  else if (cutting.marked) cutting.marked = null;
  else if (viewport.panning) viewport.panning = false;
  else {
    redactions.select(null);
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  }
}

export const SHORTCUTS: Shortcuts<Editor> = {
  'Play and look': [
    { keys: ['Space'], does: 'Play or pause', run: ({ playhead }) => playhead.toggle() },
    { keys: ['←', '→'], does: 'One frame back or on', run: ({ playhead }, i) => playhead.step(sign(i)) },
    {
      keys: [',', '.'],
      does: 'The same, with a box in focus',
      run: ({ playhead }, i) => playhead.step(sign(i)),
    },
    {
      keys: ['Shift+←', 'Shift+→'],
      does: 'One thumbnail back or on',
      run: (editor, i) => editor.playhead.step(sign(i) * editor.tickOf(editor.edit.thumbnails.interval)),
    },
    {
      keys: ['Home', 'End'],
      does: 'First or last frame',
      run: ({ playhead, description }, i) => playhead.step(sign(i) * description.ticks),
    },
    {
      keys: ['R'],
      does: 'Result or original',
      run: ({ playhead }) => (playhead.version = playhead.version === 'result' ? 'original' : 'result'),
    },
    {
      keys: ['V'],
      does: 'Look behind the masks',
      run: ({ playhead }) => (playhead.behindMasks = !playhead.behindMasks),
    },
    { keys: ['-', '+'], does: 'Zoom the picture', run: ({ viewport }, i) => viewport.zoom(1.5 ** sign(i)) },
    { keys: ['0'], does: 'Fit the picture', run: ({ viewport }) => viewport.fit() },
    {
      keys: ['H'],
      does: 'Pan by dragging or with arrows',
      run: ({ viewport }) => (viewport.panning = viewport.zoomed && !viewport.panning),
    },
    {
      keys: ['↓', '↑'],
      does: 'Zoom the timeline',
      run: ({ timeWindow, playhead }, i) => timeWindow.zoomAtTick(2 ** sign(i), playhead.tick),
    },
  ],
  Trim: [
    {
      keys: ['1', '2', '3'],
      does: 'Keep, speed up or cut',
      run: ({ cutting }, i) => cutting.decide((['keep', 'speed', 'cut'] as const)[i] ?? null),
    },
    { keys: ['4'], does: 'Back to automatic', run: ({ cutting }) => cutting.decide(null) },
    { keys: ['X'], does: 'Split here, or join again', run: ({ cutting }) => cutting.split() },
    { keys: ['E'], does: 'Move the nearest edge here', run: ({ cutting }) => cutting.pullEdge() },
    {
      keys: ['I', 'O'],
      does: 'Mark from or up to here',
      run: ({ cutting }, i) => (i === 0 ? cutting.markIn() : cutting.markOut()),
    },
    {
      keys: ['[', ']'],
      does: 'Start or end the result here',
      run: ({ cutting }, i) => (i === 0 ? cutting.startHere() : cutting.endHere()),
    },
    {
      keys: ['P', 'N'],
      does: 'Hear the previous or next cut',
      run: ({ cutting }, i) => cutting.step(sign(i)),
    },
    { keys: ['J'], does: 'Hear the nearest join', run: ({ cutting }) => cutting.hearNearestJoin() },
  ],
  Hide: [
    { keys: ['B'], does: 'Add a box', run: ({ redactions }) => redactions.drawInMiddle() },
    { keys: ['Arrows'], does: 'Move the box in focus (Shift: by 10)' },
    { keys: ['Alt+Arrows'], does: 'Resize it' },
    { keys: ['Shift+drag'], does: 'Move a box without making it travel' },
    {
      keys: ['Delete'],
      does: 'Delete the redaction',
      run: ({ redactions }) => redactions.selected && void redactions.remove(redactions.selected),
    },
    {
      keys: ['F'],
      does: 'Hide what is under the box wherever it shows',
      run: ({ redactions, following }) => redactions.selectedBox && following.start(redactions.selectedBox),
    },
    {
      keys: ['S'],
      does: 'Hide something for a while, from here',
      run: ({ redactions }) => redactions.setStart(),
    },
    { keys: ['Enter'], does: 'Add redaction, ending here', run: ({ redactions }) => redactions.addDraft() },
    {
      keys: ['M', 'Shift+M'],
      does: 'Mute or bleep',
      run: ({ redactions }, i) => redactions.addSound(i === 0 ? 'mute' : 'bleep'),
    },
  ],
  Anywhere: [
    { keys: ['Mod+Z'], does: 'Undo', run: ({ history }) => history.undo() },
    { keys: ['Mod+Shift+Z', 'Mod+Y'], does: 'Redo', run: ({ history }) => history.redo() },
    { keys: ['Escape'], does: 'Cancel or deselect', run: escape },
    { keys: ['?'], does: 'This sheet', run: (editor) => (editor.showsShortcuts = true) },
  ],
};

export function actionFor(editor: Editor, combo: string): Action {
  const pan = editor.viewport.panning && PANS[combo];
  if (pan) return () => editor.viewport.pan({ x: pan[0] * PAN_PIXELS, y: pan[1] * PAN_PIXELS });
  return actionIn(SHORTCUTS, editor, combo);
}
