import { describe, expect, it } from 'vitest';
import { checkWanted, ownWordsIn } from '../../../src/secrets/kinds/own-words.ts';
import { hintOf } from '../../../src/secrets/kinds/hint.ts';
import { findSecrets } from '../../../src/secrets/kinds/secrets.ts';
import { shapesIn } from '../../../src/secrets/kinds/shapes.ts';
import { alphabetOf, decode } from '../../../src/secrets/read/ctc.ts';
import { lineBelow } from '../../../src/secrets/read/lines.ts';
import { textOf, type TextLine } from '../../../src/secrets/read/text.ts';
import { LEXICON } from './screens.ts';
import { decoy, Dice, SECRETS, words } from '../../browser/secrets/made-up.ts';

const found = (text: string) =>
  shapesIn(text, LEXICON).map(({ kind, start, end }) => [kind, text.slice(start, end)]);
const wanting = (words: string[], patterns: string[] = []) => ({ shapes: true, words, patterns });

/** Lines of a monospaced block, one under the other. */
function block(...texts: string[]): TextLine[] {
  return texts.map((text, id) => ({
    ...{ id, text, tick: 0, confidence: 1, gaps: [], beside: [], under: [id + 1], below: [id + 1] },
    rect: { x: 0, y: 20 * id, w: 8 * text.length, h: 14 },
    middles: Uint16Array.from([...text].keys(), (index) => 8 * index + 4),
  }));
}
const secretsOf = (lines: TextLine[]) =>
  findSecrets(lines, wanting([]), { lexicon: LEXICON }).map(({ spans }) => spans.map(textOf));

describe('shapes', () => {
  it.each(Object.entries(SECRETS))('cover all of a made-up %s', (_, make) => {
    const dice = new Dice(1);
    const covered = Array.from({ length: 300 }, () => {
      const [before, value, after] = make(dice);
      return found(`${words(dice, 1, 3)} ${before}${value}${after} ${words(dice, 1)}`).some(([, text]) =>
        text!.includes(value),
      );
    });
    expect(covered.filter(Boolean).length).toBeGreaterThanOrEqual(297);
  });

  it('pass over dates, versions, paths, prices and identifiers', () => {
    const dice = new Dice(2);
    const alarms = Array.from({ length: 1000 }, () => found(`${words(dice, 1)} ${decoy(dice)}`)).flat();
    expect(alarms.length).toBeLessThanOrEqual(10);
  });

  it.each([
    ['host 2O3.0.l13.45 up', 'ip', '2O3.0.l13.45'],
    ['to abc@example,com', 'email', 'abc@example,com'],
    ['to abc(@example.com', 'email', 'abc(@example.com'],
    ['key ghp_x7Kq2Lm9Zt4Rw8 F8u here', 'key', 'ghp_x7Kq2Lm9Zt4Rw8 F8u'],
    ['key ghp_x7Kq2Lm9Zt4Rw8@vwF6r here', 'key', 'ghp_x7Kq2Lm9Zt4Rw8@vwF6r'],
    ['card 4111 1111 1111 1112', 'card', '4111 1111 1111 1112'],
    ['key ghp_x7Kq2Lm9Zt4Rw8 Vb3Nc6Hd1Jf5 here', 'key', 'ghp_x7Kq2Lm9Zt4Rw8 Vb3Nc6Hd1Jf5'],
    ['key ghp_x7Kq2Lm9Zt4Rw8. Vb3Nc6Hd1Jf5 here', 'key', 'ghp_x7Kq2Lm9Zt4Rw8. Vb3Nc6Hd1Jf5'],
    ['3 203.0.1 13.179 404', 'ip', '203.0.1 13.179'],
  ])('allow for the misreading in “%s”', (text, kind, value) => {
    expect(found(text)).toEqual([[kind, value]]);
  });

  it.each(['password: string', 'token = process.env.TOKEN', 'Password: ********', 'on 127.0.0.1'])(
    'see no secret in “%s”',
    (text) => expect(found(text)).toEqual([]),
  );
});

describe('lines together', () => {
  it('give a wrapped token whole, down to its last few characters', () => {
    const lines = [
      'export KEY=eyJhbGciOiJIUzI1NiJ9.eyJx7Kq2',
      'Lm9Zt4Rw8Vb3Nc6Hd1Jf5Pq0Xs2Yw7Tk4Gm8Bn3C',
      'ab',
      'done',
    ];
    expect(secretsOf(block(...lines))).toEqual([[expect.stringMatching(/eyJhb.*Kq2$/), lines[1], 'ab']]);
  });

  it('give the body of a private key, and the value under a label', () => {
    const [begin, end] = ['BEGIN', 'END'].map((word) => `-----${word} PRIVATE KEY-----`);
    expect(secretsOf(block(begin!, 'MIIEvQIBADAN', 'AAAA', end!))).toEqual([['MIIEvQIBADAN', 'AAAA']]);
    expect(secretsOf(block('Password', 'hunter22'))).toEqual([['hunter22']]);
  });

  it('wrap to the next row, though the one after is near too and starts further left', () => {
    const [own, next, later] = [
      [10, 0, 800],
      [10, 13, 150],
      [9, 26, 200],
    ].map(([x, y, w]) => ({ rect: { x: x!, y: y!, w: w!, h: 11 } }));
    expect(lineBelow(own!.rect, [later!, own!, next!])).toBe(next);
  });

  it('leave the word after a whole address alone, though the address ends at the margin', () => {
    const lines = [
      'the line above it is just as long as this',
      'OWNER=billing.desk46@mail.example.org.com',
      'DEPLOY',
    ];
    expect(secretsOf(block(...lines)).flat()).toEqual(['billing.desk46@mail.example.org.com']);
  });

  it.each([
    ['as desk46|example.com today', ['desk46example.com']],
    ['see www.exam|le.com', []],
    ['at https://docs.exa|ple.com', []],
    ['open quarterly|report.pdf', []],
  ])('with the pointer at the bar of “%s” give %j', (text, values) => {
    const at = text.indexOf('|');
    const [line] = block(text.replace('|', ''));
    expect(secretsOf([{ ...line!, covered: { start: at, end: at } }]).flat()).toEqual(values);
  });

  it('group one value, and keep apart addresses that differ by a letter', () => {
    expect(
      secretsOf(block('aa@example.com', 'ab@example.com', 'aa@example.com')).map(({ length }) => length),
    ).toEqual([2, 1]);
  });
});

describe('a known value', () => {
  const KEY = 'ghp_x7Kq2Lm9Zt4Rw8Vb3Nc6Hd1Jf5Pq0Xs2Yw7T';
  const ADDRESS = 'billing.desk46@example.com';
  /** Lines that were never on screen together. */
  const apart = (...texts: string[]) => block(...texts).map((line) => ({ ...line, below: [], under: [] }));

  it.each([
    ['half typed', KEY, 'key is ghp_x7Kq2', 'ghp_x7Kq2'],
    ['clipped on the left', KEY, 'Xs2Yw7T and more', 'Xs2Yw7T'],
    ['half covered', KEY, 'Rw8Vb3Nc', 'Rw8Vb3Nc'],
    ['misread', KEY, KEY.replace('Zt4', '2t4').replace('Hd1', 'Hdl'), undefined],
    ['typed up to its domain', ADDRESS, 'billing.desk46@ex', undefined],
    ['cut short', ADDRESS, 'To: billing.des...', 'billing.des'],
  ])('is one finding with what shows of it when it is %s', (_, value, text, piece = text) => {
    expect(secretsOf(apart(text, value)).map((spans) => spans.toSorted())).toEqual([
      [value, piece].toSorted(),
    ]);
  });

  it('is followed over a wrap that leaves one character', () => {
    const lines = [...block(`to ${ADDRESS.slice(0, -1)}`, 'm today', ''), { ...apart(ADDRESS)[0]!, id: 9 }];
    expect(secretsOf(lines).flat()).toContain('m');
  });

  it.each(['the billing page', 'see example.com', 'tokens start with ghp_'])(
    'is not seen in “%s”',
    (text) => {
      expect(secretsOf(apart(KEY, ADDRESS, text))).toEqual([[KEY], [ADDRESS]]);
    },
  );

  it('gives its own characters as the hint, whatever word stands before it', () => {
    const hints = findSecrets(apart(`Token ${KEY}`, `Signed in as ${ADDRESS}`), wanting([]));
    expect(hints.map(({ hint }) => hint)).toEqual(['ghp_…', 'bill…']);
    const joined = { ...apart(`in as${ADDRESS}`)[0]!, gaps: [5] };
    expect(findSecrets([joined], wanting([]))).toMatchObject([{ hint: 'bill…' }]);
  });
});

describe('own words', () => {
  const matches = (text: string, ...wanted: Parameters<typeof wanting>) =>
    ownWordsIn(text, wanting(...wanted)).map(({ start, end }) => text.slice(start, end));

  it('are found in any case and misread, but a short one not inside another word', () => {
    expect(matches('the B1ue0rchid plan', ['Blue Orchid'])).toContain('B1ue0rchid');
    expect(matches('cat in a catalogue', ['cat'])).toEqual(['cat']);
    expect(matches('see ticket-42.', [], ['TICKET-\\d+'])).toEqual(['ticket-42']);
  });

  it('are refused where they could never be found', () => {
    expect(() => checkWanted(wanting(['秘密']))).toThrow('Latin letters only');
    expect(() => checkWanted(wanting([], ['a', '[']))).toThrow('Pattern 2');
  });
});

it('an “@” that the reader only thinks likely is read, and a faint one is not', () => {
  const alphabet = alphabetOf('g\n@');
  const read = (g: number, at: number) => decode(Float32Array.of(0, g, at, 0), 1, alphabet, 8).text;
  expect([read(0.8, 0.2), read(0.99, 0.01)]).toEqual(['@', 'g']);
});

it('a hint has at most a quarter of a value, and nothing of a password', () => {
  expect([
    hintOf('key', 'abcdefghijklmnopqrstuvwx'),
    hintOf('ip', '10.0.0.1'),
    hintOf('password', 'abcdefghijkl'),
  ]).toEqual(['abcd…', '10…', '…']);
});
