// Each kind of recording is the synthetic one as some recorder would save it, and must give the same export.
import { readFileSync } from 'node:fs';
import { ENGINES } from '../../../src/edit/output.ts';
import { tickOfFrame, toOutputTime } from '../../../src/edit/time-map.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import {
  altered,
  detail,
  frameNumber,
  frames,
  meanColor,
  onsets,
  peak,
  probe,
  samples,
  synthetic,
} from '../../support/media.ts';
import { COPY, from, KINDS, X264 } from './kinds.ts';

const BOX = { x: 30, y: 20, w: 80, h: 40 };
const BRIEF = { x: 200, y: 20, w: 80, h: 40 };
const OPEN = { x: 8, y: 120, w: 48, h: 32 };

for (const [name, kind] of Object.entries(KINDS)) {
  test(name, async ({ open }) => {
    const {
      shows = (tick: number) => tick,
      skipped = 0,
      ticks = 240,
      colourSlack = 4,
      syncSlack = 0.008,
    } = kind;
    const opened = await open(kind.make());
    const edit = editWith({}, { rect: BOX }, { rect: BRIEF, start: 3, end: 3.5, style: { type: 'erase' } });
    const plan = await opened.plan(edit);
    const [least, most] = typeof ticks === 'number' ? [ticks, ticks] : ticks;
    expect(plan.ticks).toBeGreaterThanOrEqual(least);
    expect(plan.ticks).toBeLessThanOrEqual(most);
    const cut = plan.parts.find(({ action }) => action === 'cut')!;
    expect(Math.abs(cut.start - (1.7 - skipped) * 30)).toBeLessThanOrEqual(1);
    expect(Math.abs(cut.end - (2.5 - skipped) * 30)).toBeLessThanOrEqual(1);

    const clean = meanColor(frames(synthetic(), 'rgb24')[0]!, OPEN);
    const colourError = (path: string) =>
      Math.max(
        ...meanColor(frames(path, 'rgb24').at(-1)!, OPEN).map((value, channel) =>
          Math.abs(value - clean[channel]!),
        ),
      );
    const preview = await opened.still(edit, 95);
    expect(frameNumber(frames(preview)[0]!)).toBe(shows(95));
    expect(colourError(preview)).toBeLessThan(colourSlack);

    // Where the browser cannot decode, a fast export is ffmpeg's, with a notice.
    const inBrowser = opened.description.video!.decoders.includes('browser');
    for (const engine of inBrowser ? ENGINES : (['fast'] as const)) {
      await test.step(engine, async () => {
        const { path, notices } = await opened.export(edit, { engine });
        const told = [
          ...(kind.notice ? [kind.notice] : []),
          ...(inBrowser ? [] : [/cannot decode.*ffmpeg.wasm made/]),
        ];
        expect(notices).toEqual(told.map((text) => expect.stringMatching(text)));
        const [video] = probe(path).streams;
        expect(video).toMatchObject({
          width: 320,
          height: 180,
          color_space: 'bt709',
          color_range: 'tv',
          avg_frame_rate: '30/1',
        });
        expect(video.side_data_list).toBeUndefined();

        const shown = frames(path);
        const planned = Array.from({ length: plan.frames }, (_, frame) => tickOfFrame(plan, frame));
        expect(shown.map(frameNumber)).toEqual(planned.map(shows));
        expect(Math.max(...shown.map((picture) => detail(picture, BOX)))).toBeLessThan(6);
        expect(shown.map((picture) => detail(picture, BRIEF) < 6)).toEqual(
          planned.map((tick) => tick >= 90 && tick < 105),
        );
        expect(colourError(path)).toBeLessThan(colourSlack);

        const sound = samples(path);
        const heard = onsets(sound).slice(1);
        const wanted = [2.7, 7].map((time) => time - skipped).filter((time) => time * 30 < plan.ticks);
        expect(heard).toHaveLength(wanted.length);
        for (const [index, time] of wanted.entries())
          expect(Math.abs(heard[index]! - toOutputTime(plan, time))).toBeLessThan(syncSlack);
        expect(peak(sound, 0.4, 0.8)).toBeCloseTo(0.4, 1);
      });
    }
  });
}

test('no subtitle, chapter, attachment or tag of the recording survives', async ({ open }) => {
  const text = (name: string, content: string) => altered(synthetic(), name, () => Buffer.from(content));
  const subtitles = text('words.srt', '1\n00:00:00,000 --> 00:00:30,000\nhush-private\n');
  const tags = text(
    'tags.txt',
    ';FFMETADATA1\ntitle=hush-private\nartist=hush-private\n[CHAPTER]\nTIMEBASE=1/1\nSTART=0\nEND=5\ntitle=hush-private\n',
  );
  const source = from(
    'tagged.mkv',
    ...[
      '-i',
      subtitles,
      '-i',
      tags,
      '-map',
      '0',
      '-map',
      '1',
      '-map_metadata',
      '2',
      '-map_chapters',
      '2',
      ...COPY,
    ],
    ...['-attach', subtitles, '-metadata:s:t', 'mimetype=text/plain', '-metadata:s:a', 'title=hush-private'],
    ...['-bsf:v', 'h264_metadata=sei_user_data=086f3693-b7b3-4f2c-9653-21492feee5b8+hush-private'],
  );
  const opened = await open(source);
  expect(opened.description.ticks).toBe(240);
  for (const format of ['mp4', 'mp3'] as const) {
    const { path } = await opened.export(editWith(), { format });
    const { streams, chapters } = probe(path);
    expect(streams.map((stream) => stream.codec_type)).toEqual(
      format === 'mp4' ? ['video', 'audio'] : ['audio'],
    );
    expect(chapters).toEqual([]);
    expect(readFileSync(path).includes('hush-private')).toBe(false);
  }
});

test('a recording with no sound, or only silence, is kept whole and redacted', async ({ open }) => {
  for (const source of [from('mute.mp4', '-an', '-t', '2', ...X264), synthetic({ seconds: 2, tones: [] })]) {
    const opened = await open(source);
    const { path, notices } = await opened.export(editWith({}, { rect: BOX }));
    expect(notices).toEqual([expect.stringContaining('kept whole')]);
    const shown = frames(path);
    expect(shown).toHaveLength(frames(source).length);
    expect(Math.max(...shown.map((picture) => detail(picture, BOX)))).toBeLessThan(6);
  }
});

test('a recording with no picture exports as sound', async ({ open }) => {
  for (const source of [from('voice.m4a', '-vn', ...COPY), from('voice.mp3', '-vn')]) {
    const opened = await open(source);
    const { path, notices } = await opened.export();
    expect(notices).toEqual([expect.stringContaining('no picture')]);
    expect(probe(path).streams.map((stream) => stream.codec_name)).toEqual(['aac']);
    expect(onsets(samples(path))[2]).toBeCloseTo(toOutputTime(await opened.plan(), 7), 1);
    await expect(opened.export(editWith(), { format: 'gif' })).rejects.toThrow('has no picture');
  }
});
