import { readFileSync } from 'node:fs';
import { expect, test } from '../../support/editor.ts';
import { detail, synthetic } from '../../support/media.ts';
import { blackBox, expectNear, framesByTick, preview, report, ticks } from './measures.ts';

const BOX = { x: 40, y: 30, w: 60, h: 40 };
const UNBROKEN = () => synthetic({ seconds: 3, tones: [[0, 3]] });

test('a box is drawn, moved, resized and deleted with the mouse, each drag being one step', async ({
  editor,
  page,
}) => {
  const mask = () => expect.poll(async () => blackBox(await preview(editor)));
  await editor.open();
  await editor.dragOnPicture({ x: 100, y: 70 }, { x: 40, y: 30 });
  await editor.choose('Solid');
  await mask().toEqual(BOX);
  await editor.dragOnPicture({ x: 70, y: 50 }, { x: 170, y: 70 });
  await mask().toEqual({ ...BOX, x: 140, y: 50 });
  await editor.dragOnPicture({ x: 200, y: 90 }, { x: 323, y: 110 });
  await mask().toEqual({ x: 140, y: 50, w: 180, h: 60 });

  const grab = await editor.onPicture({ x: 170, y: 70 });
  await page.mouse.move(grab.x, grab.y);
  await page.mouse.down();
  await page.mouse.move(grab.x - 80, grab.y, { steps: 3 });
  await editor.press('Escape');
  await page.mouse.up();
  await mask().toEqual({ x: 140, y: 50, w: 180, h: 60 });

  await editor.button('Undo').click();
  await editor.button('Undo').click();
  await mask().toEqual(BOX);
  await editor.button('Delete Box 1').click();
  await mask().toBeNull();
});

test('a box is made, moved, resized and deleted with keys, and no id is used twice', async ({ editor }) => {
  await editor.open();
  await editor.press('b');
  await expect(editor.button('Box 1')).toBeFocused();
  await editor.press('Shift+ArrowLeft', 'ArrowUp', 'Alt+Shift+ArrowRight', 'Alt+ArrowDown');
  await editor.press('b', 'Control+z', 'b', 'Delete', 'b');
  const { redactions } = await report(editor);
  expect(redactions.map(({ id }) => id)).toEqual(['redaction_001', 'redaction_004']);
  const { x, y, w, h } = redactions[1]!.box!;
  expect(redactions[0]!.box).toEqual({ x: x - 10, y: y - 1, w: w + 10, h: h + 1 });
});

test('“Hide for a while”, a drag and Enter hide a range with its buffers, and its ends can be dragged', async ({
  editor,
  page,
}) => {
  await editor.open(UNBROKEN());
  await editor.press('s');
  await editor.draw(BOX);
  await editor.press('Escape', 'Shift+ArrowRight');
  await expect(editor.button('New box')).toBeHidden();

  await editor.button('Hide for a while').click();
  await expect(editor.button('Add redaction')).toBeDisabled();
  await editor.set('Buffer after', 0.1);
  await editor.draw(BOX);
  await editor.press('ArrowRight', 'ArrowRight');
  await editor.button('Next frame').click();
  await editor.press('Enter');
  await expect(editor.field('From')).toHaveValue('0:01.00');
  await expect(editor.field('Until')).toHaveValue('0:01.13');

  const end = page.getByRole('slider', { name: 'Box 1 end' });
  await editor.drag(await editor.onTimeline(33, end), await editor.onTimeline(59, end));
  await expect(editor.field('Until')).toHaveValue('0:02.00');
  await page.getByRole('slider', { name: 'Box 1 start' }).press('ArrowLeft');
  await editor.choose('Erase');

  const exported = framesByTick(await editor.export());
  const hidden = [...exported].filter(([, picture]) => detail(picture, { x: 50, y: 46, w: 40, h: 8 }) < 25);
  expect(hidden.map(([tick]) => tick)).toEqual(ticks(29 - 15, 60 + 3));
});

test('a box that is moved at another time travels on every frame, unless it is moved whole', async ({
  editor,
  page,
}) => {
  await editor.open(UNBROKEN());
  await editor.goTo(10);
  await editor.draw(BOX);
  await editor.choose('Solid');
  await editor.goTo(40);
  await editor.dragOnPicture({ x: 70, y: 50 }, { x: 90, y: 50 });
  await expect(page.getByText('This box now travels.')).toBeVisible();
  await editor.button('Move the whole box instead').click();
  await editor.goTo(70);
  await page.keyboard.down('Shift');
  await editor.dragOnPicture({ x: 90, y: 50 }, { x: 70, y: 50 });
  await page.keyboard.up('Shift');
  expect((await report(editor)).redactions[0]!.keyframes.map(({ rect }) => rect)).toEqual([BOX]);

  await editor.dragOnPicture({ x: 70, y: 50 }, { x: 250, y: 110 });
  await editor.unfold('Position, movement and buffers');
  await expect(page.getByRole('list', { name: 'Keyframes' }).getByRole('listitem')).toHaveCount(2);
  await editor.goTo(55);
  await expect(editor.frame).toHaveAttribute('data-tick', '55');
  const midway = blackBox(await preview(editor));

  const exported = framesByTick(await editor.export());
  expect(exported.size).toBe(90);
  expect(blackBox(exported.get(55)!)).toEqual(midway);
  for (const [tick, picture] of exported) {
    const share = Math.min(1, Math.max(0, (tick - 40) / 30));
    expectNear(blackBox(picture), { ...BOX, x: 40 + 180 * share, y: 30 + 60 * share }, 1);
  }
});

test('the inspector, the policy and the report describe a box', async ({ editor, page }) => {
  await editor.open();
  await editor.draw(BOX);
  await editor.unfold('Label, type and reason');
  await editor.field('Label').pressSequentially('=sub 1<b>');
  await editor.set('Reason', 'A live key');
  await page.getByLabel('Type', { exact: true }).selectOption('Key or password');
  await expect(page.getByRole('radio', { name: 'Solid' }).first()).toBeChecked();
  await expect(page.getByText('Drawn by hand · redaction_001')).toBeVisible();
  await editor.set('From', '0:01.5');
  await editor.set('Until', 3);
  await editor.unfold('Position, movement and buffers');
  await editor.set('Left', 11);

  await editor.unfold('Defaults and types');
  await editor.button('Edit the types…').click();
  const name = page.getByRole('dialog').getByLabel('Name').first();
  await name.fill('Secret');
  await name.press('Enter');
  const policy = await editor.download(() => editor.button('Download').click());
  await editor.button('Delete Secret').click();
  const picker = page.getByRole('dialog').locator('input[type=file]');
  await picker.setInputFiles({
    name: 'bad.json',
    mimeType: 'application/json',
    buffer: Buffer.from('{"types": [{}]}'),
  });
  await expect(page.getByRole('alert')).toContainText('bad.json');
  await expect(name).toHaveValue('Personal detail');
  await picker.setInputFiles(policy);
  await expect(name).toHaveValue('Secret');
  await editor.button('Done').click();

  expect((await report(editor)).redactions).toMatchObject([
    {
      id: 'redaction_001',
      label: '=sub 1<b>',
      type: 'Secret',
      reason: 'A live key',
      origin: 'drawn',
      style: 'solid',
      source_start: 1,
      source_end: 3.5,
      box: { ...BOX, x: 11 },
    },
  ]);
  const csv = readFileSync(await editor.download(() => editor.button('Report as CSV').click()), 'utf8');
  expect(csv).toContain(`"redaction_001","'=sub 1<b>","Secret","A live key","drawn","solid",1,3.5,`);
});
