import { describe, expect, test } from 'vitest';
import { lexiconData } from '../../../build/lexicon.ts';
import { captionCues } from '../../../src/edit/captions.ts';
import { withNewSoundRedaction, withOverride } from '../../../src/edit/changes.ts';
import { newEdit } from '../../../src/edit/edit.ts';
import { stillHeard, withHidden, withShown } from '../../../src/edit/finding-changes.ts';
import { makePlan } from '../../../src/edit/plan.ts';
import { scriptOf, withSpelling } from '../../../src/edit/script.ts';
import { firstAudible } from '../../../src/render/sound/listen.ts';
import { redacted } from '../../../src/render/sound/redact.ts';
import { Lexicon } from '../../../src/secrets/kinds/lexicon.ts';
import { BUILT_IN } from '../../../src/secrets/kinds/own-words.ts';
import { utteranceOf } from '../../../src/transcript/align.ts';
import { cuesOf, toSrt, toVtt } from '../../../src/transcript/captions.ts';
import { spokenSecrets } from '../../../src/transcript/spoken-secrets.ts';
import { stretchesOf } from '../../../src/transcript/stretches.ts';
import { speechNotices, understood } from '../../../src/transcript/words.ts';
import { asWritten } from '../../../src/transcript/written.ts';
import fc from 'fast-check';

const lexicon = new Lexicon(lexiconData());
/** A word in each second. */
const wordsOf = (text: string) =>
  text.split(' ').map((word, at) => ({ text: word, start: at + 0.2, end: at + 0.8 }));
const utterance = (text: string, surprise = 0.1) => ({
  start: 0,
  end: text.split(' ').length,
  words: wordsOf(text),
  surprise,
});

describe('spoken secrets', () => {
  function marked(text: string, wanted = BUILT_IN, shown: Parameters<typeof spokenSecrets>[3] = []) {
    const plain = utterance(text.replace(/[«»]/g, ''));
    const times = spokenSecrets([plain], wanted, lexicon, shown).flatMap((secret) => secret.times);
    const words = plain.words.map((word) =>
      times.some(({ start, end }) => start < word.start && word.end < end) ? `«${word.text}»` : word.text,
    );
    return words.join(' ').replaceAll('» «', ' ');
  }

  test.each([
    'My password is «purple tiger 42.» Now we go on.',
    'The password for the staging server is «um, correct horse battery» and then we log in.',
    'I log in with the password «Hunter 2» and press enter.',
    'The API key is «S. K. 7 Q X.» Save it.',
    'The PIN is «four eight one five.»',
    'Write to «marta dot okafor at example dot com» for more.',
    'That goes to «declan@example.org» today.',
    'It was «tomasz at example.com» again.',
    'Ring «five five five, double two three, nine oh seven six» today.',
    'It reads «4111, 1111, 1111, 1111» here.',
    'It runs on «one nine two dot one six eight dot four dot twenty» now.',
    'Paste «alpha seven bravo nine x four k two» there.',
    'The password is stored in the vault. The key is to keep it short.',
    'Have a look at github.com for the code, or enter your password and go on.',
    'We had 10,000,000 views in 2031, with version 18.2.0 and a 4 by 3 picture.',
    'The password is correct. The password is too short, and the password is «going to be secure monkey.»',
    'The unlock code is «six to nine, one for eight.» The status code is 404.',
    'It starts «G, H, B, four, K, nine» there.',
    'The token is invalid, and my email is not working.',
  ])('%s', (text) => expect(marked(text)).toBe(text));

  test('the user’s words, and values from the screen, are found as they are said', () => {
    const text = 'Open «Blue Bird» and type «marble twelve fig» now, or marbles.';
    expect(
      marked(text, { ...BUILT_IN, words: ['bluebird'] }, [{ kind: 'password', value: 'Marble12_Fig' }]),
    ).toBe(text);
  });

  test('numbers are written as they are meant', () => {
    expect(asWritten(wordsOf('forty-two, one hundred and six dash triple seven dot b')).text).toBe(
      '42106-777.b',
    );
  });

  test('one is bleeped once, and stays audible once the user has said so', () => {
    const clearest = { time: 1, rect: { x: 0, y: 0, w: 0, h: 0 } };
    const found = [
      { kind: 'password' as const, hint: '…', clearest, sightings: [], spoken: [{ start: 1, end: 2 }] },
    ];
    const hidden = withHidden(newEdit(), stillHeard(found, newEdit()));
    expect(hidden.soundRedactions).toMatchObject([{ start: 1, end: 2, kind: 'bleep' }]);
    const shown = withShown(hidden, hidden.findings);
    expect([shown.soundRedactions, stillHeard(found, hidden), stillHeard(found, shown)]).toEqual([
      [],
      [],
      [],
    ]);
  });
});

describe('captions', () => {
  test('keep every word in order, on two short lines, and never overlap', () => {
    const word = fc.record({
      text: fc.stringMatching(/^[a-z]{1,60}[.,]?$/),
      gap: fc.nat(90),
      length: fc.integer({ min: 6, max: 90 }),
    });
    fc.assert(
      fc.property(fc.array(word, { maxLength: 60, size: 'max' }), (list) => {
        let time = 0;
        const words = list.map(({ text, gap, length }) => ({
          text,
          start: (time += gap / 100),
          end: (time += length / 100),
        }));
        const cues = cuesOf(words, time);
        expect(
          cues
            .flatMap(({ lines }) => lines)
            .join('')
            .replaceAll(' ', ''),
        ).toBe(list.map(({ text }) => text).join(''));
        for (const [index, { start, end, lines }] of cues.entries()) {
          expect(lines.length <= 2 && lines.every(({ length }) => length <= 42)).toBe(true);
          expect(start >= (cues[index - 1]?.end ?? 0) && end > start).toBe(true);
        }
      }),
    );
  });

  test('break at phrases', () => {
    const words = wordsOf('When the build has finished, open the report in your browser. Done.').map(
      (word, at) => ({ ...word, start: at / 3, end: (at + 1) / 3 }),
    );
    expect(cuesOf(words, 9).map(({ lines }) => lines)).toEqual([
      ['When the build has finished,', 'open the report in your browser.'],
      ['Done.'],
    ]);
  });

  test('follow cuts, corrections and bleeps, and leave fillers out', () => {
    let edit = withOverride(newEdit(), { start: 1, end: 3 }, 'cut');
    edit = withSpelling(withSpelling(edit, { start: 3.2, end: 4.8, text: 'Hushcut' }), {
      start: 6.2,
      end: 6.8,
      text: 'Sesame',
    });
    edit = withNewSoundRedaction(edit, { start: 6, end: 8 }, 'bleep');
    const plan = makePlan(edit, {}, { rate: { num: 30, den: 1 }, ticks: 300, picture: null });
    const cues = captionCues(plan, scriptOf(wordsOf('Open the old hush cut um, sesame street now.'), edit));
    expect(cues.flatMap(({ lines }) => lines).join(' ')).toBe('Open Hushcut [bleep] now.');
    expect([cues[0]!.start, cues.at(-1)!.end]).toEqual([0.2, 6.95]);
    expect(JSON.stringify(edit)).not.toContain('Sesame');
  });

  test('stay text', () => {
    const cues = cuesOf([{ text: '<b>a&b</b>\n\n{\\an8} -->', start: 3661, end: 3662 }], 4000);
    expect(toVtt(cues)).toBe(
      'WEBVTT\n\n01:01:01.000 --> 01:01:02.150\n&lt;b&gt;a&amp;b&lt;/b&gt; {\\an8} --&gt;\n\n',
    );
    const [, times, line] = toSrt(cues).split('\n');
    expect(times).toBe('01:01:01,000 --> 01:01:02,150');
    expect(line).not.toMatch(/<\/?b|\{\\|-->/);
    expect(line!.replaceAll('\u2060', '')).toBe('<b>a&b</b> {\\an8} -->');
  });
});

test('speech that the model only guesses at gives a notice and no words', () => {
  const [clear, guessed] = [utterance('one two three four five six', 0.1), utterance('seven eight', 1.4)];
  expect(understood([clear, guessed])).toEqual(clear.words);
  expect(speechNotices([clear, guessed])[0]).toMatch(/^2 s of speech were not understood/);
  expect([understood([guessed]), speechNotices([guessed])[0]]).toEqual([
    [],
    expect.stringContaining('English'),
  ]);
});

test('long speech is divided where it is least likely, and silence is passed over', () => {
  const speech = new Float32Array(1000).fill(0.9, 100, 700).fill(0.45, 398, 403);
  const [first, second, ...rest] = stretchesOf(speech, 32);
  expect([first!.start, first!.end, second!.start, second!.end].map((time) => time.toFixed(1))).toEqual([
    '3.0',
    '12.8',
    '12.8',
    '22.7',
  ]);
  expect(rest).toEqual([]);
});

test('words end at quiet points, and a voiced sound between them is a filler', () => {
  const sounds = [
    [0.2, 0.6],
    [1, 1.4],
    [1.8, 2.2],
  ] as const;
  const samples = new Float32Array(40_000).map((_, at) =>
    sounds.some(([from, to]) => at >= 16_000 * from && at < 16_000 * to) ? 0.3 * Math.sin(at / 9) : 0,
  );
  const token = (text: string, time: number) => ({
    text,
    surprise: 0.1,
    attention: new Float32Array(104).map((_, frame) => Math.exp(-(((frame * 0.024 - time) / 0.15) ** 2))),
  });
  const reading = { tokens: [token(' Open', 0.4), token(' it', 2), token('.', 2.4)], isLooping: false };
  const { words } = utteranceOf(reading, samples, { start: 10, end: 12.5 }, () => 0.9);
  expect(words).toEqual(
    ['Open', 'uh', 'it.'].map((text, at) => ({
      text,
      start: expect.closeTo(10 + sounds[at]![0], 1),
      end: expect.closeTo(10 + sounds[at]![1], 1),
    })),
  );
});

test('the check hears a faint voice under a bleep’s stretch, and not the bleep', async () => {
  const read = async (start: number, count: number) =>
    [0, 1].map(() => new Float32Array(count).map((_, at) => 0.01 * Math.sin((start + at) / 30))) as never;
  const sound = redacted({ sampleRate: 44100, read }, [
    { id: 'a', label: '', kind: 'bleep', start: 1, end: 7 },
    { id: 'b', label: '', kind: 'mute', start: 7, end: 8 },
  ]);
  expect(await firstAudible(sound, { start: 1.01, end: 7.99 })).toBeNull();
  expect((await firstAudible(sound, { start: 1.01, end: 8.2 }))!.start).toBeCloseTo(8, 1);
});
