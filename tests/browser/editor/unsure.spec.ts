import type { Page } from '@playwright/test';
import { withNewRedactions } from '../../../src/edit/changes.ts';
import { newEdit, type Edit } from '../../../src/edit/edit.ts';
import type { Finding } from '../../../src/edit/findings.ts';
import type { Path } from '../../../src/edit/redaction.ts';
import { expect, test } from '../../support/editor.ts';
import { synthetic } from '../../support/media.ts';

const SECONDS = 40;
const path: Path = [{ time: 0, rect: { x: 20, y: 20, w: 80, h: 20 } }];
const whole = { start: 0, end: SECONDS, path };
const ticks = (start: number, end: number) => ({ start: start / 30, end: end / 30 });

function finding(kind: Finding['kind'], unsure: { start: number; end: number }, dismissed: boolean): Finding {
  return {
    id: kind,
    kind,
    hint: '…',
    dismissed,
    clearest: path[0],
    sightings: [{ ...whole, unsure: [unsure] }],
  };
}

/** Changes the one stored project, as a scan would have. */
function store(page: Page, json: string) {
  return page.evaluate(async (json) => {
    const opening = indexedDB.open('hushcut');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction('edits', 'readwrite');
    const walk = transaction.objectStore('edits').openCursor();
    walk.onsuccess = () => walk.result!.update({ ...walk.result!.value, edit: JSON.parse(json) });
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, json);
}

test('the timeline marks where more is covered, even for one frame and for bars that it has no room for', async ({
  editor,
  page,
}) => {
  await editor.open(synthetic({ seconds: SECONDS }));
  await editor.saved();
  const marks = page.getByRole('list', { name: 'Times at which more is covered' }).getByRole('listitem');
  const key = page.getByText('a secret’s place is unsure, so more is covered');
  await expect(key).toBeHidden();

  const edit: Edit = {
    ...withNewRedactions(newEdit(), [
      ...Array.from({ length: 160 }, () => ({ ...whole, ...ticks(1100, 1110) })),
      { ...whole, followed: { unsure: [ticks(90, 91), ticks(300, 360)] } },
      // It was shortened, and covers nothing at its unsure time.
      { ...whole, end: 2, followed: { unsure: [ticks(500, 530)] } },
    ]),
    findings: [finding('email', ticks(330, 420), false), finding('phone', ticks(900, 960), true)],
  };
  await page.goto('headless.html');
  await store(page, JSON.stringify(edit));
  await page.goto('./');
  await editor.ready();

  await expect(page.getByText(/Zoom in to see \d+ more/)).toBeInViewport();
  await expect(marks).toHaveText(['0:03.00 – 0:03.03', '0:10.00 – 0:14.00']);
  await expect(key).toBeInViewport();
  await expect(marks.first()).toHaveAttribute('title', /more is covered/);
  const box = (await marks.first().boundingBox())!;
  expect(box.width).toBeGreaterThanOrEqual(5);
  expect(box.x).toBeCloseTo((await editor.onTimeline(90)).x, 0);
  await marks.first().click();
  await expect(editor.playhead).toHaveAttribute('aria-valuenow', '90');

  await editor.tab('Secrets');
  await editor.button('Hide E-mail address').click();
  await expect(marks).toHaveText(['0:03.00 – 0:03.03', '0:10.00 – 0:14.00']);
  await editor.button('Show E-mail address').click();
  await expect(marks).toHaveText(['0:03.00 – 0:03.03', '0:10.00 – 0:12.00']);
});
