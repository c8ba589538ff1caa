import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseColour } from '../../../src/project/format/colour.ts';
import { parseJsonObject, readJsonText } from '../../../src/project/format/json.ts';
import { parseFiles, readTexts } from '../../../src/project/vided/files.ts';
import { editOf, fullEdit, MemoryFolder, read, RECT, vided, write, type Json } from './support.ts';

const pretty = (document: Json, change?: (key: string, value: unknown) => unknown) =>
  JSON.stringify(document, change, 2);
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const WORDS = ['mode', 'detector', 'corner', 'preset', 'style', 'color'];

describe('JSON as people save it', () => {
  test.each<[string, (document: Json) => string | Buffer]>([
    ['a byte-order mark', (document) => `\ufeff${pretty(document)}`],
    ['UTF-16 with a mark', (document) => utf16(`\ufeff${pretty(document)}`)],
    ['UTF-16 with no mark', (document) => utf16(pretty(document))],
    ['big-endian UTF-16', (document) => utf16(`\ufeff${pretty(document)}`).swap16()],
    ['CRLF', (document) => `${pretty(document).replaceAll('\n', '\r\n')}\r\n`],
    [
      'numbers and truths in quotes',
      (document) =>
        pretty(document, (_, value) => (['number', 'boolean'].includes(typeof value) ? ` ${value}` : value)),
    ],
    [
      'other letter case',
      (document) =>
        pretty(document, (key, value) =>
          typeof value === 'string' && (WORDS.includes(key) || /^(blur|solid|erase)$/.test(value))
            ? value.toUpperCase()
            : value,
        ),
    ],
  ])('%s gives the clean result', async (_, save) => {
    const entry = { start: 1, end: 2, label: 'Zoë 🔑', rect: RECT, style: { type: 'solid', color: 'navy' } };
    for (const documents of [await write(fullEdit()), vided([entry], { trim: { mode: 'cut' } })]) {
      const folder = new MemoryFolder();
      for (const [name, document] of Object.entries(documents))
        folder.files.set(`${name}.json`, new Blob([save(document)]));
      expect(editOf(parseFiles(await readTexts(folder)))).toEqual(read(documents));
    }
  });

  test('a field in other letter case is read, and not left to its default', () => {
    const entry = { Start: 1, END: 2, rect: { X: 1, Y: 2, W: 3, H: 4 }, Style: { Type: 'solid' } };
    expect(read(vided([entry])).redactions).toMatchObject([{ start: 2, end: 3, style: { type: 'solid' } }]);
  });
});

describe('broken JSON', () => {
  test.each([
    ['{\n  "a": 1,\n}', 'a.json, line 3, column 1: this is not valid JSON. Expected a name in double quotes'],
    ['{\r\n  "a": [1 2]}', 'line 2, column 11: this is not valid JSON. Expected a comma or ]'],
    ['{"a": "C:\\users"}', 'column 7: this is not valid JSON. Expected text that ends on its line'],
    ['{"a": [', 'but the file ends'],
    ['{"redactions": [1],\n"redactions": []}', 'line 2, column 1: “redactions” is given twice'],
    [' \n', 'a.json: the file is empty'],
    ['[]', 'it must be an object'],
    ['['.repeat(100_000), 'the limit of 100 levels'],
  ])('case %# names its place', (text, message) => {
    expect(() => parseJsonObject(text, 'a.json')).toThrow(message);
  });

  test('the syntax check agrees with JSON.parse', () => {
    const damaged = fc.tuple(
      fc.json({ maxDepth: 3 }),
      fc.nat(),
      fc.constantFrom('', ...'",:{}[]\\0-e\n'),
      fc.nat(1),
    );
    fc.assert(
      fc.property(damaged, ([json, pick, inserted, removed]) => {
        const at = pick % json.length;
        const text = `{"a":${json.slice(0, at)}${inserted}${json.slice(at + removed)}}`;
        let parsed: unknown;
        try {
          parsed = JSON.parse(text);
        } catch {
          return void expect(() => parseJsonObject(text, 'a.json')).toThrow(
            /^a\.json, line \d+, column \d+: /,
          );
        }
        expect(parseJsonObject(text, 'a.json')).toEqual(parsed);
      }),
    );
  });

  test('a legacy code page is refused, not guessed', async () => {
    const latin = new Blob([Buffer.from('{\n"label": "Zoë"}', 'latin1')]);
    await expect(readJsonText(latin, 'a.json')).rejects.toThrow(
      'a.json, line 2, column 13: the text is not UTF-8',
    );
  });
});

describe('what cannot be understood', () => {
  test.each<[Json, string]>([
    [{ rect: undefined }, '[1].rect (“key”): it is missing'],
    [{ rect: [1, 2, 3, 4] }, '[1].rect (“key”): it must be an object in { }, but is a list'],
    [{ rect: { ...RECT, w: 0 } }, '[1].rect.w (“key”): it must be more than 0, but is 0'],
    [{ rect: { ...RECT, x: '1,5' } }, '[1].rect.x (“key”): it must be a number, but is “1,5”'],
    [{ rect: { ...RECT, y: null } }, '[1].rect.y (“key”): it must be a number, but is null'],
    [{ rect: { ...RECT, x: 400 } }, '[1] (“key”): its box lies outside the 320×180 picture'],
    [{ end: undefined }, '[1] (“key”): it has no end'],
    [{ end: '1e999' }, '[1].end (“key”): it must be a number'],
    [{ start: 3 }, '[1] (“key”): it ends (2 s) before it starts (3 s)'],
    [{ start: 15, end: 16 }, '[1] (“key”): it starts at 15 s, but the trimmed video ends at 11.50 s'],
    [
      { style: { type: 'pixelate' } },
      '[1].style.type (“key”): it must be blur or solid or erase, but is “pixelate”',
    ],
    [{ style: { type: 'blur', luma_radius: 0 } }, '[1].style.luma_radius (“key”): it must be at least 1'],
    [
      { style: { type: 'solid', color: 'red:t=1,null' } },
      '[1].style.color (“key”): “red:t=1,null” is not an opaque colour',
    ],
  ])('%j in a redaction is named with its place', (fields, message) => {
    const good = { start: 1, end: 2, rect: RECT };
    expect(() => read(vided([good, { ...good, id: 'key', ...fields }]))).toThrow(
      `redactions.json, redactions${message}`,
    );
  });

  test('a misspelt list is not taken for an empty one', () => {
    expect(() => read({ ...vided(), redactions: { redaction: [] } })).toThrow(
      'redactions.json, redactions: it is missing',
    );
  });

  test.each<[Json, string]>([
    [{ trim: { mode: 'fast' } }, 'trim.mode: it must be hybrid or speed or cut or keep'],
    [{ trim: { margin: 'wide' } }, 'trim.margin: “wide” is not a length'],
    [{ trim: { silent_speed: 0 } }, 'trim.silent_speed: it must be at least 1'],
    [{ trim_timeline: { segments: [] } }, 'trim_timeline.segments: there are none'],
    [
      { trim_timeline: { segments: [{ source_start: 2, source_end: 1 }] } },
      'trim_timeline.segments[0].source_end',
    ],
    [
      { trim_timeline: { segments: [{ source_start: 1, source_end: 2, output_end: 5 }] } },
      'trim_timeline.segments[0].output_end',
    ],
    [{ original_path: '../x.mp4' }, 'original_path: “../x.mp4” leads outside'],
    [{ trimmed_path: 'work\\..\\..\\x.mp4' }, 'trimmed_path: “work\\..\\..\\x.mp4” leads outside'],
    [{ trimmed_path: '/etc/x' }, 'trimmed_path: “/etc/x” leads outside'],
    [{ trimmed_path: 'C:\\x.mp4' }, 'trimmed_path: “C:\\x.mp4” leads outside'],
    [
      { original_path: './Project.JSON' },
      'original_path: “./Project.JSON” is one of the project’s JSON files',
    ],
  ])('%j in project.json is named with its place', (fields, message) => {
    expect(() => read(vided([], fields))).toThrow(`project.json, ${message}`);
  });
});

describe('limits', () => {
  test('10,000 redactions go both ways, and one more is refused', async () => {
    const entries = Array.from({ length: 10_000 }, () => ({ start: 1, end: 2, rect: RECT }));
    const edit = read(vided(entries));
    expect(read(await write(edit)).redactions).toHaveLength(10_000);
    expect(() => read(vided([...entries, {}]))).toThrow(
      'there are 10,001 redactions, and the limit is 10,000',
    );
  });

  test('a file over 50 MB is refused unread', async () => {
    await expect(readJsonText({ size: 50_000_001 } as Blob, 'a.json')).rejects.toThrow(
      'the limit for a JSON file is 50 MB',
    );
  });
});

test.each([
  ['Black', '#000000'],
  ['LightGrey', '#d3d3d3'],
  ['rebeccapurple', '#663399'],
  ['#F80', '#ff8800'],
  [' #12aBcD ', '#12abcd'],
  ['0x12ABCD', '#12abcd'],
  ['red@1.0', '#ff0000'],
  ...['red@0.5', '#12abcd80', 'transparent', 'random', 'constructor', "red'[x]", '#12'].map((text) => [
    text,
    null,
  ]),
])('the colour %j is %j', (text, colour) => {
  expect(parseColour(text!)).toBe(colour);
});
