import { degrees, PDFDocument, PDFName, PDFString } from '@cantoo/pdf-lib';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { differing, objectsOf, pageOf, pdfOf, readImagesOf, textsOf, tool } from '../../support/documents.ts';
import { corpus, detail, type Picture } from '../../support/media.ts';
import { expect, test } from '../cli/shell.ts';
import { hidingPlaces, KEPT, PLACES, userOf } from './hiding-places.ts';

test('an address is removed wherever it sits, and the rest stays as text', async ({ shell }) => {
  const original = await hidingPlaces();
  writeFileSync(shell.at('report.pdf'), original);
  const { stderr } = await shell.ok('clean report.pdf');
  const path = shell.at('report.clean.pdf');
  tool('qpdf', ['--check', path]);
  const [texts, objects, images] = [textsOf(path), objectsOf(path), readImagesOf(path)];
  const places = Object.keys(PLACES);
  for (const [index, place] of places.entries()) {
    expect.soft(texts[index], place).toContain(KEPT);
    for (const view of [texts[index], objects, images])
      expect.soft(view?.includes(userOf(index)), place).toBe(false);
  }
  expect(objects.includes('example.com')).toBe(false);
  expect(images).toContain('Minutes of the meeting');
  expect(images).not.toMatch(/desk|example/);
  for (const place of ['text', 'form', 'field'])
    expect(texts[places.indexOf(place)], place).toMatch(/Please write to\s+today/);
  for (const place of ['outlines', 'brokenFontMap']) {
    const [before, after] = [shell.at('report.pdf'), path].map((file) =>
      pageOf(file, places.indexOf(place)),
    ) as [Picture, Picture];
    // The address is on these rows, and starts after the first words.
    const address = { x: 140, y: 118, w: 175, h: 24 };
    expect(differing(before, after, [address]), place).toBeLessThan(20);
    expect(detail(after, { x: 156, y: 125, w: 112, h: 9 }), place).toBe(0);
  }
  for (const dropped of [
    'metadata',
    'attachments',
    'scripts',
    'alternative text',
    'What did not show',
    '1 link',
    '1 bookmark',
  ])
    expect(stderr).toContain(dropped);
  expect(readFileSync(path, 'latin1').match(/%%EOF/g)).toHaveLength(1);
  expect(readFileSync(shell.at('report.pdf')).equals(original)).toBe(true);
});

test('boxes are in PDF space on turned and cropped pages, and nothing else changes', async ({ shell }) => {
  const lines = ['The first line stays', 'Project Bluebird', 'The last line stays'];
  const turns = [0, 90, 180, 270];
  const source = await pdfOf(
    [...turns, 0].map(() => lines),
    (page, index) => {
      page.setRotation(degrees(turns[index] ?? 0));
      page.setCropBox(40, 500, 400, 240);
    },
  );
  writeFileSync(shell.at('in.pdf'), source);
  const rect = { x: 70, y: 655, w: 100, h: 18 };
  shell.write(
    'boxes.json',
    turns.map((_, page) => ({
      page,
      ...rect,
      ...(page === 0 && { label: 'Code (name)', print_label: true }),
    })),
  );
  const { stdout, stderr } = await shell.ok('clean in.pdf --boxes boxes.json --json');
  expect(stderr).not.toContain('picture');
  expect(JSON.parse(stdout).files[0]).toMatchObject({
    pages: 5,
    hidden: 4,
    checked: true,
    boxes: turns.map((_, page) => ({ page, ...rect, source: 'manual' })),
  });
  const path = shell.at('in.clean.pdf');
  expect(textsOf(path).map((text) => text.includes('Bluebird'))).toEqual([false, false, false, false, true]);
  expect(textsOf(path)[0]).toContain('Code (name)');
  const shown = [
    { x: 29, y: 66, w: 102, h: 20 },
    { x: 154, y: 29, w: 20, h: 102 },
    { x: 269, y: 154, w: 102, h: 20 },
    { x: 66, y: 269, w: 20, h: 102 },
  ];
  for (const [page, box] of shown.entries()) {
    const [before, after] = [pageOf(shell.at('in.pdf'), page), pageOf(path, page)];
    expect(differing(before, after, [box])).toBe(0);
    expect(differing(before, after)).toBeGreaterThan(1000);
  }
});

test('pages that share their resources keep them, and a page that cannot be proven becomes a picture', async ({
  shell,
}) => {
  const document = await PDFDocument.load(
    await pdfOf([['Write to desk41@example.com'], ['Heading'], ['Signed below']]),
  );
  const [first, second, third] = document.getPages();
  const { context } = document;
  second!.drawText('Only this page has this font', {
    x: 72,
    y: 600,
    size: 12,
    font: await document.embedFont('Courier'),
  });
  const fonts = context.obj({});
  for (const page of [first!, second!])
    for (const [name, font] of page.node.normalizedEntries().Font.entries()) fonts.set(name, font);
  const shared = context.register(context.obj({ Font: context.register(fonts), XObject: {}, ExtGState: {} }));
  for (const page of [first!, second!]) page.node.set(PDFName.of('Resources'), shared);
  third!.drawSvgPath(`M 0 0 ${'l 4 20 l 4 -20 '.repeat(40)}`, { x: 72, y: 600, borderWidth: 1 });
  first!.node.addAnnot(
    context.register(
      context.obj({
        Subtype: 'Link',
        Rect: [72, 100, 200, 120],
        A: { S: 'URI', URI: PDFString.of('https://example.org/manual') },
      }),
    ),
  );
  writeFileSync(shell.at('in.pdf'), await document.save());
  shell.write('boxes.json', [{ page: 2, x: 100, y: 570, w: 100, h: 40 }]);
  const { stderr } = await shell.ok('clean in.pdf --boxes boxes.json');
  expect(stderr).toContain('Removal could not be proven on page 3, so it is now a picture.');
  const path = shell.at('in.clean.pdf');
  expect(differing(pageOf(shell.at('in.pdf'), 1), pageOf(path, 1))).toBe(0);
  expect(textsOf(path)[2]).toContain('Signed below');
  expect(objectsOf(path)).toContain('https://example.org/manual');
  expect(objectsOf(path)).not.toMatch(/ 20 l\s/);
});

test('a password is asked for, and bad input names its cause', async ({ shell }) => {
  const plain = await pdfOf([['Write to desk41@example.com today']]);
  writeFileSync(shell.at('plain.pdf'), plain);
  tool('qpdf', [
    '--encrypt',
    'sésame 1',
    'owner',
    '256',
    '--',
    shell.at('plain.pdf'),
    shell.at('locked.pdf'),
  ]);
  writeFileSync(shell.at('cut.pdf'), plain.subarray(0, 200));
  writeFileSync(shell.at('long.pdf'), await pdfOf(Array.from({ length: 5001 }, () => [])));
  shell.write('words.pdf', 'no more than words');
  shell.write('wrong', 'guess\n');
  shell.write('right', 'sésame 1\r\n');
  shell.write('boxes.json', [{ page: 1, x: 1, y: 1, w: 5, h: 5 }]);
  await shell.fails(1, 'clean locked.pdf', /needs a password.*--password-file/);
  await shell.fails(1, 'clean locked.pdf --password-file wrong', /does not open with that password/);
  await shell.fails(
    1,
    'clean cut.pdf words.pdf long.pdf',
    /end is missing[^]*is not a PDF[^]*5,001 pages. The limit is 5,000/,
  );
  await shell.fails(1, 'clean plain.pdf --boxes boxes.json', /\[0\].page.*pages count from 0/);
  await shell.fails(2, 'clean plain.pdf --output plain.png', /A PDF stays a PDF/);
  await shell.fails(1, 'clean plain.pdf --output plain.pdf --overwrite', /plain\.pdf/);
  const { stderr } = await shell.ok('clean locked.pdf --password-file right');
  expect(stderr).toContain('The new file has no password.');
  expect(textsOf(shell.at('locked.clean.pdf'))[0]).toMatch(/Write to\s+today/);
});

test('public PDFs look the same outside their boxes', async ({ shell }) => {
  const folder = corpus('documents');
  test.skip(!folder, 'It needs HUSHCUT_CORPUS.');
  for (const name of readdirSync(folder!).filter((each) => each.endsWith('.pdf'))) {
    const source = shell.at('in.pdf');
    // The first pages of a long one are enough.
    tool(
      'qpdf',
      ['--warning-exit-0', '--password=openpassword', '--decrypt', join(folder!, name), source].filter(
        (flag) => name.includes('password') || !flag.includes('password='),
      ),
    );
    if (textsOf(source).length > 8) tool('qpdf', [source, '--pages', '.', '2,4-8', '--', '--replace-input']);
    const { stdout } = await shell.ok('clean in.pdf --json --overwrite');
    const { pages, boxes } = JSON.parse(stdout).files[0];
    for (let page = 0; page < pages; page++) {
      const [before, after] = [pageOf(source, page), pageOf(shell.at('in.clean.pdf'), page)];
      const hidden = boxes
        .filter((box) => box.page === page)
        .map(({ x, y, w, h }) => ({ x: x - 2, y: before.height - y - h - 2, w: w + 4, h: h + 4 }));
      // A comment with no appearance of its own is drawn differently by each viewer.
      expect
        .soft(differing(before, after, hidden) / before.data.length, `${name} ${page}`)
        .toBeLessThan(0.001);
    }
  }
});
