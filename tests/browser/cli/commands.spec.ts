import { cpSync, existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { corpus, frameNumber, frames, peak, probe, samples, synthetic } from '../../support/media.ts';
import { expect, isHidden, test } from './shell.ts';

const seconds = (path: string) => Number(probe(path).format.duration);

test('init, trim, frames, render and the contact sheets make Vided’s files', async ({ shell }) => {
  test.slow();
  cpSync(synthetic(), shell.at('Demo!.MP4'));
  await shell.ok('init Demo!.MP4 --frame-interval 2');
  expect(readFileSync(shell.at('demo/input/original.mp4')).equals(readFileSync(synthetic()))).toBe(true);
  expect(shell.json('demo/project.json')).toMatchObject({
    source_path: shell.at('Demo!.MP4'),
    frames: { interval_seconds: 2 },
  });

  const flags =
    '--mode speed --margin 100ms,0.3s --smooth 0.3,0.2 --silent-speed 4 --no-mute-silent-audio --speed-indicator --speed-indicator-corner top-left --speed-indicator-style light --speed-indicator-min-seconds 2';
  const before = shell.snapshot();
  const dry = await shell.ok(`trim demo ${flags} --dry-run --json`);
  expect(shell.snapshot()).toEqual(before);
  const { segments } = JSON.parse(dry.stdout);
  expect(segments.map(({ speed }: { speed: number }) => speed)).toEqual([1, 4, 1, 4, 1]);
  expect(Math.abs(segments[0].source_end - 1.8)).toBeLessThan(0.07);

  const trim = await shell.ok(`trim demo ${flags} --final`);
  expect(trim.stdout).toContain(shell.at('demo/work/trimmed.mp4'));
  expect(trim.stderr).toMatch(/Exporting: \d+%/);
  expect(shell.json('demo/project.json')).toMatchObject({
    trim: {
      mode: 'speed',
      silent_speed: 4,
      mute_silent_audio: false,
      speed_indicator: { enabled: true, corner: 'top-left', style: 'light', min_display_seconds: 2 },
    },
    trim_timeline: { segments },
  });
  expect(seconds(shell.at('demo/work/trimmed.mp4'))).toBeCloseTo(segments.at(-1).output_end, 1);
  expect(shell.snapshot()['demo/output/final.mp4']).toBe(shell.snapshot()['demo/work/trimmed.mp4']);

  shell.write('demo/work/frames/frame_000099.jpg', 'from an earlier run');
  await shell.ok('frames demo --thumbnail-width 160');
  const list = shell.json('demo/work/frames/frames.json');
  expect(list).toMatchObject({
    schema_version: 1,
    interval_seconds: 2,
    thumbnail_width: 160,
    video: { width: 320, height: 180 },
  });
  expect(list.frames).toEqual(
    [0, 1, 2].map((index) => ({ index, time: 2 * index, image: `frames/frame_00000${index + 1}.jpg` })),
  );
  expect(readdirSync(shell.at('demo/work/frames'))).toHaveLength(4);
  expect(frames(shell.at('demo/work/frames/frame_000003.jpg'))[0]!.width).toBe(160);

  shell.redact({ start: 0, end: 1, buffer_pre_seconds: 0, buffer_post_seconds: 0, style: { type: 'blur' } });
  expect((await shell.ok('validate demo')).stdout).toMatch(/^OK: .* 1 redaction\./);
  await shell.fails(1, 'render demo', /final\.mp4 already exists\. Add --overwrite/);
  await shell.ok('render demo --overwrite --render-mode trimmed');
  const final = frames(shell.at('demo/output/final.mp4'));
  expect(final.map(frameNumber)).toEqual(frames(shell.at('demo/work/trimmed.mp4')).map(frameNumber));
  expect(final.slice(0, 30).every(isHidden)).toBe(true);
  expect(final.slice(33).some(isHidden)).toBe(false);
  expect(shell.text('demo/work/filtergraph.txt')).toContain('boxblur');

  expect((await shell.ok('render demo --debug --to 1')).stderr).toContain('hides nothing');
  expect(frames(shell.at('demo/output/debug-preview.mp4')).some(isHidden)).toBe(false);
  expect(shell.text('demo/work/filtergraph.debug.txt')).toMatch(/^(?![^]*boxblur)[^]*overlay/);

  await shell.ok('contact-sheet demo');
  await shell.ok('render demo --contact-sheet --final-video work/trimmed.mp4');
  for (const name of ['contact-sheet-preview', 'contact-sheet'])
    expect(probe(shell.at(`demo/output/${name}.jpg`)).streams[0].codec_name).toBe('mjpeg');
  expect(shell.snapshot()['demo/output/contact-sheet.jpg']).not.toBe(
    shell.snapshot()['demo/output/contact-sheet-preview.jpg'],
  );
});

test('trim with the speech detector writes its files, and its final video is redacted', async ({ shell }) => {
  // A tone is not speech, so only the range that is kept by hand remains.
  shell.project(synthetic(), { trim: { vad: { manual_keep_ranges: [[1, 2]] } } });
  const vad =
    '--vad-threshold 0.9 --vad-min-speech-ms 400 --vad-min-silence-ms 200 --vad-speech-pad-ms 100 --vad-merge-gap 0.5';
  await shell.ok(`trim demo --engine vad --mode cut ${vad} --final-output ../shared/done.mp4`);
  const settings = {
    threshold: 0.9,
    min_speech_duration_ms: 400,
    min_silence_duration_ms: 200,
    speech_pad_ms: 100,
    merge_speech_gap_seconds: 0.5,
  };
  expect(shell.json('demo/project.json').trim).toMatchObject({ detector: 'vad', vad: settings });
  expect(shell.json('demo/work/vad_ranges.json')).toMatchObject({
    settings,
    speech_ranges: [],
    normal_speed_ranges: [{ start: 1, end: 2 }],
    non_speech_ranges: [
      { start: 0, end: 1 },
      { start: 2, end: 8 },
    ],
  });
  expect(probe(shell.at('demo/work/vad.wav')).streams[0]).toMatchObject({
    sample_rate: '16000',
    channels: 1,
  });
  expect(frames(shell.at('demo/work/trimmed.mp4')).map(isHidden)).toEqual(Array(30).fill(false));
  expect(frames(shell.at('shared/done.mp4')).map(isHidden)).toEqual(Array(30).fill(true));
});

test('init --symlink leaves the recording where it is, and render needs no trim', async ({ shell }) => {
  cpSync(synthetic(), shell.at('take.mp4'));
  await shell.ok('init take.mp4 -o demo --symlink');
  expect(readlinkSync(shell.at('demo/input/original.mp4'))).toBe(shell.at('take.mp4'));
  shell.redact();
  await shell.ok('render demo');
  const final = frames(shell.at('demo/output/final.mp4'));
  expect(final.every(isHidden)).toBe(true);
  expect(final.map(frameNumber)).not.toContain(63);
  expect(existsSync(shell.at('demo/work/trimmed.mp4'))).toBe(false);
  await shell.fails(1, 'render demo --output ../take.mp4 --overwrite', 'is the original recording');
});

test('audio-presets lists the presets, and audio-preview plays one', async ({ shell }) => {
  const { stdout } = await shell.ok('audio-presets');
  expect(stdout.match(/^[^\t\n]+/gm)).toEqual(['none', 'level', 'voice-safe']);
  shell.project();
  await shell.ok('audio-preview demo --audio-preset level --start 0.2 --duration 1');
  const preview = shell.at('demo/output/audio-preview-level-0p2s.mp4');
  expect(seconds(preview)).toBeCloseTo(1, 1);
  // The tone peaks at 0.4, which is far louder than -18 LUFS.
  expect(peak(samples(preview))).toBeGreaterThan(0.05);
  expect(peak(samples(preview))).toBeLessThan(0.3);
});

test('doctor checks the browser', async ({ shell }) => {
  expect((await shell.ok('doctor')).stdout).toMatch(/OK: Browser: .*\n(.*\n)*OK: Threads/);
  shell.install('not-a-browser', 'exit 3');
  for (const [HUSHCUT_BROWSER, reason] of [
    ['not-a-browser', 'did not start'],
    ['missing', 'not a program'],
  ]) {
    Object.assign(shell.env, { HUSHCUT_BROWSER });
    expect(await shell.start('doctor').ended).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(reason!),
    });
  }
});

test('install-skill writes a skill whose flags all exist', async ({ shell }) => {
  Object.assign(shell.env, { HOME: shell.at('home'), CODEX_HOME: shell.at('codex'), CLAUDE_CONFIG_DIR: '' });
  await shell.ok('install-skill --agent claude --dry-run');
  expect(shell.snapshot()).toEqual({});
  await shell.ok('install-skill --agent claude');
  await shell.fails(1, 'install-skill --agent claude', 'already exists');
  await shell.ok('install-skill --agent codex --overwrite');
  const skill = shell.text('home/.claude/skills/hushcut/SKILL.md');
  expect(skill).toMatch(/^---\nname: hushcut\ndescription: /);
  expect(shell.text('codex/skills/hushcut/SKILL.md')).toBe(skill);
  let help = '';
  for (const command of new Set(skill.match(/(?<=(^|`)hushcut )[a-z-]+(?= \w)/gm)))
    help += (await shell.ok(`help ${command}`)).stdout;
  for (const flag of skill.match(/--[a-z][a-z-]+/g)!) expect(help).toContain(flag);
});

test('a folder that Vided made is cut as Vided cut it', async ({ shell }) => {
  test.skip(!corpus(''), 'needs HUSHCUT_CORPUS');
  for (const name of ['project.json', 'redactions.json'])
    shell.write(`demo/${name}`, readFileSync(corpus(`vided-projects/demo-120s/${name}`)!, 'utf8'));
  cpSync(corpus('recordings/demo-120s.mp4')!, shell.at('demo/input/original.mp4'));
  expect((await shell.ok('validate demo')).stdout).toContain('3 redactions');
  const { segments } = JSON.parse((await shell.ok('trim demo --dry-run --json')).stdout);
  const near = (time: number) => expect.closeTo(time, 1);
  expect(segments).toMatchObject(
    shell
      .json('demo/project.json')
      .trim_timeline.segments.map((vided: { source_start: number; source_end: number; speed: number }) => ({
        source_start: near(vided.source_start),
        source_end: near(vided.source_end),
        speed: vided.speed,
      })),
  );
});
