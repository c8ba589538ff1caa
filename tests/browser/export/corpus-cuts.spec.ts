import { readFileSync } from 'node:fs';
import { secondsOf } from '../../../src/geometry/time.ts';
import { DEFAULT_TRIM, parseLengthPair, parseThreshold, type TrimSettings } from '../../../src/edit/trim.ts';
import { editWith, expect, test } from '../../support/jobs.ts';
import { corpus } from '../../support/media.ts';

const EXPECTED = corpus('vided-projects/expected-segments.json');

// eslint-disable-next-line @typescript-eslint/no-explicit-any
function settingsOf(trim: any): Partial<TrimSettings> {
  const [marginBefore, marginAfter] = parseLengthPair(trim.margin ?? '0.2s');
  const [smoothGap, smoothClip] = parseLengthPair(trim.smooth ?? '0.2s,0.1s');
  const { vad } = DEFAULT_TRIM;
  return {
    ...{ marginBefore, marginAfter, smoothGap, smoothClip },
    detector: trim.detector ?? 'audio',
    mode: trim.mode ?? 'hybrid',
    threshold: parseThreshold(trim.audio_threshold ?? 0.04),
    longSilence: trim.long_silence_min_seconds ?? 1.5,
    silentSpeed: trim.silent_speed ?? 8,
    muteSilence: trim.mute_silent_audio ?? true,
    vad: {
      ...vad,
      threshold: trim.vad?.threshold ?? vad.threshold,
      minSilenceMs: trim.vad?.min_silence_duration_ms ?? vad.minSilenceMs,
      padMs: trim.vad?.speech_pad_ms ?? vad.padMs,
      mergeGapSeconds: trim.vad?.merge_speech_gap_seconds ?? vad.mergeGapSeconds,
      keepRanges: (trim.vad?.manual_keep_ranges ?? []).map(([start, end]: number[]) => ({ start, end })),
    },
  };
}

for (const recording of ['recordings/demo-120s.mp4', 'recordings/public/talking.mp4']) {
  test(`the cuts of ${recording} are Vided's, to within 70 ms`, async ({ open }) => {
    test.skip(!EXPECTED, 'needs HUSHCUT_CORPUS');
    const { cases } = JSON.parse(readFileSync(EXPECTED!, 'utf8'));
    const own = cases.filter((entry: { recording: string }) => entry.recording === recording);
    expect(own).toHaveLength(8);
    const opened = await open(corpus(recording)!);
    for (const { trim, segments } of own) {
      const plan = await opened.plan(editWith(settingsOf(trim)));
      const name = JSON.stringify(trim);
      expect
        .soft(
          plan.segments.map(({ speed, muted }) => [speed, muted]),
          name,
        )
        .toEqual(segments.map((row: unknown[]) => row.slice(2)));
      const misses = plan.segments.flatMap(({ firstTick, ticks }, index) =>
        [firstTick, firstTick + ticks].map((tick, edge) =>
          Math.abs(secondsOf(tick, plan.rate) - segments[index]?.[edge]),
        ),
      );
      expect.soft(Math.max(...misses), name).toBeLessThanOrEqual(0.07);
    }
  });
}
