import { expect, test } from 'vitest';
import { withNewSoundRedaction, withTrim } from '../../../src/edit/changes.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { History } from '../../../src/ui/editor/history.svelte.ts';

function slide(history: History, speeds: number[], gesture?: string) {
  for (const silentSpeed of speeds) history.change(withTrim(history.edit, { silentSpeed }), gesture);
}

test('a gesture is one step, and a sealed one does not run into the next', () => {
  const history = new History(newEdit());
  slide(history, [2, 3, 4], 'speed');
  history.seal();
  slide(history, [5, 6], 'speed');
  history.undo();
  expect(history.edit.trim.silentSpeed).toBe(4);
  history.undo();
  expect([history.edit.trim.silentSpeed, history.canUndo]).toEqual([8, false]);
  history.redo();
  slide(history, [9]);
  expect(history.canRedo).toBe(false);
});

test('an abandoned gesture leaves no trace, and takes back nothing else', () => {
  const history = new History(newEdit());
  slide(history, [2, 3]);
  history.undo();
  slide(history, [5, 6], 'drag');
  history.abandon('drag');
  history.abandon('drag');
  expect(history.edit.trim.silentSpeed).toBe(2);
  history.redo();
  expect(history.edit.trim.silentSpeed).toBe(3);
});

test('the id of an undone redaction is not given out again', () => {
  const history = new History(newEdit());
  const add = () => history.change(withNewSoundRedaction(history.edit, { start: 0, end: 1 }, 'mute'));
  add();
  history.undo();
  add();
  expect(history.edit.soundRedactions.map(({ id }) => id)).toEqual(['sound_002']);
});

test('what a job has worked out is no step, and outlasts undo and redo', () => {
  const history = new History(newEdit());
  const learn = () => history.learn('scan', (edit) => ({ ...edit, scanSkipped: true }));
  slide(history, [2, 3]);
  history.undo();
  learn();
  history.undo();
  expect([history.edit.trim.silentSpeed, history.edit.scanSkipped, history.canUndo]).toEqual([
    8,
    true,
    false,
  ]);
  history.redo();
  history.redo();
  expect([history.edit.trim.silentSpeed, history.edit.scanSkipped]).toEqual([3, true]);
});
