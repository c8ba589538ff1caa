import { describe, expect, test } from 'vitest';
import { pagedFormatOf } from '../../../src/documents/formats.ts';
import { bareJpeg } from '../../../src/documents/jpeg.ts';
import { cleanContent } from '../../../src/documents/pdf/write/content.ts';
import { IDENTITY } from '../../../src/geometry/matrix.ts';
import { readBoxesFile } from '../../../src/project/boxes-file.ts';
import { BUILT_IN } from '../../../src/secrets/kinds/own-words.ts';
import { findSecrets } from '../../../src/secrets/kinds/secrets.ts';
import { occurrences, placeOfSpan, textsUnder, type PageLine } from '../../../src/secrets/read/page-lines.ts';
import { textOf, unreadLine } from '../../../src/secrets/read/text.ts';

/** Lines of a text layer, with letters 10 wide. */
function layer(...texts: string[]): PageLine[] {
  return texts.map((text, row) => ({
    ...unreadLine(row + 1, 0, { x: 0, y: 30 * row, w: 10 * text.length, h: 16 }),
    ...{ text, toPage: IDENTITY, confidence: 1 },
    middles: Uint16Array.from(text, (_, at) => 10 * at + 5),
    edges: Float32Array.from({ length: 2 * text.length }, (_, at) => 10 * Math.ceil(at / 2)),
  }));
}

describe('a content stream', () => {
  const cleaned = (text: string) => cleanContent(text, (name) => name === 'Off');

  test('loses its comments and the texts of its marks, but no string that looks like one', () => {
    const { text } = cleaned('% note\n/P << /ActualText (secret) >> BDC (100% (sure\\) EMC)) Tj EMC');
    expect(text).not.toMatch(/note|secret/);
    expect(text).toContain('(100% (sure\\) EMC)) Tj');
  });

  test('draws nothing of a layer that is off, and keeps the state that the layer sets', () => {
    const { text, names, hadHiddenLayer } = cleaned(
      '/OC /Off BDC 1 0 0 rg /P BMC (a) Tj EMC /Im1 Do EMC /OC /On BDC (b) Tj EMC',
    );
    expect(text).not.toMatch(/\(a\)|Do/);
    expect(text).toMatch(/1 0 0 rg.*\(b\) Tj/s);
    expect([hadHiddenLayer, names.has('Im1')]).toEqual([true, false]);
  });

  test('keeps the bytes of an inline image, and counts states that are left open', () => {
    const image = 'BI /W 4 /H 1 /BPC 8 /CS /G ID %(Q\xff EI';
    expect(cleaned(`Q q q ${image} Q`)).toMatchObject({
      text: expect.stringContaining(image),
      unsaved: 1,
      unrestored: 1,
    });
  });
});

test('a JPEG keeps only the segments that its picture needs', () => {
  const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
  const bare = bareJpeg(hex('ffd8 ffe00003aa ffe10004bbbb fffe0003cc ffdb0003dd ffda0102ffd9'));
  expect(Buffer.from(bare)).toEqual(hex('ffd8 ffe00003aa ffdb0003dd ffda0102ffd9'));
});

test('a format is told by its bytes, and a recording’s tags do not make it a PDF', async () => {
  const heads = ['\n\n%PDF-1.7', 'RIFF0000WEBP', 'RIFF0000WAVE', '0000ftypisom %PDF-1.4', ''];
  const formats = await Promise.all(heads.map((head) => pagedFormatOf(new Blob([head]))));
  expect(formats).toEqual(['pdf', 'webp', null, null, null]);
});

test('a search finds a text over a line’s end, in any case, and its boxes cover just that', () => {
  const lines = layer('about Project', 'Bluebird and project bluebird');
  const found = occurrences(lines, 'PROJECT BLUEBIRD');
  expect(found.map((spans) => spans.flatMap((span) => textsUnder(lines, placeOfSpan(span))))).toEqual([
    ['Project', 'Bluebird'],
    ['project bluebird'],
  ]);
});

test('a text layer is not taken to be misread or cut off', () => {
  const lines = layer(
    'bzip2-devel-list@example.org',
    'run bzip2 twice',
    'ask bzip2-devel-list',
    'since l. 0.9.5',
    'on 203.0.113.9',
  );
  const found = findSecrets(lines, BUILT_IN).flatMap(({ spans }) => spans.map(textOf));
  expect(found.sort()).toEqual(['203.0.113.9', 'bzip2-devel-list', 'bzip2-devel-list@example.org']);
});

describe('a file of boxes', () => {
  const read = (boxes: unknown) => readBoxesFile(new File([JSON.stringify(boxes)], 'boxes.json'), 2);
  const box = { page: 1, x: -3, y: 4.5, w: 10, h: 20 };

  test('needs only the page and the rectangle', async () => {
    expect(await read([box])).toMatchObject([box]);
  });

  test.each([
    [{ boxes: [box] }, /must be an array/],
    [[{ ...box, page: 2 }], /\[0\]\.page.*the last is 1/],
    [[box, { ...box, w: 0 }], /\[1\]\.w.*more than 0/],
    [[{ ...box, y: undefined }], /\[0\]\.y/],
  ])('names the fault in %j', async (boxes, fault) => {
    await expect(read(boxes)).rejects.toThrow(fault);
  });
});
