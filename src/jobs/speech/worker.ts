import { totalLength, type Range } from '../../geometry/ranges.ts';
import { durationOf, type Recording } from '../../media/description.ts';
import { fetchEngine } from '../../media/engine-files.ts';
import type { Moonshine } from '../../media/measure/moonshine.ts';
import { withMix } from '../../media/sound/mix.ts';
import { speechReader } from '../../media/sound/speech-track.ts';
import { firstAudible } from '../../render/sound/listen.ts';
import { SPEECH_SAMPLE_RATE } from '../../silence/speech.ts';
import { utteranceOf } from '../../transcript/align.ts';
import { speechIn, stretchesOf } from '../../transcript/stretches.ts';
import type { Utterance } from '../../transcript/words.ts';
import { speechSignal } from '../analyse/worker.ts';
import type { Report } from '../bridge.ts';
import { throttled } from '../throttle.ts';

const STEP = 'Writing down the speech';
/** The share of the time that finding the speech takes. */
const FINDING = 0.15;
/** Each stretch is brought to this peak, since the model hears a faint voice badly. */
const PEAK = 0.5;

/** One thread, which leaves a processor to the scan. */
async function loadMoonshine(): Promise<Moonshine> {
  const [{ Moonshine }, { loadModel }, vocabulary] = await Promise.all([
    import('../../media/measure/moonshine.ts'),
    import('../../media/onnx.ts'),
    fetchEngine('vocabulary'),
  ]);
  const tokens = JSON.parse(new TextDecoder().decode(vocabulary)) as string[];
  return new Moonshine(await loadModel('encoderModel', 1), await loadModel('decoderModel', 1), tokens);
}

/** Transcribes the stretches that start at none of the `known` times. */
export async function transcribe(
  recording: Recording,
  tracks: number[],
  known: number[],
  onUtterance: (utterance: Utterance) => unknown,
  toPage: Report,
): Promise<void> {
  const report = throttled(toPage);
  const speech = await speechSignal(recording, tracks, (share) => report(STEP, FINDING * share));
  const done = new Set(known);
  const stretches = stretchesOf(speech, durationOf(recording.description)).filter(
    ({ start }) => !done.has(start),
  );
  if (stretches.length === 0) return;
  const model = await loadMoonshine();
  await withMix(recording, tracks, async (mix) => {
    const [read, total] = [speechReader(mix), totalLength(stretches)];
    let heard = 0;
    for (const stretch of stretches) {
      const length = stretch.end - stretch.start;
      const own = await read(
        Math.round(stretch.start * SPEECH_SAMPLE_RATE),
        Math.round(length * SPEECH_SAMPLE_RATE),
      );
      const gain = PEAK / own.reduce((most, sample) => Math.max(most, Math.abs(sample)), 1e-4);
      const samples = own.map((sample) => gain * sample);
      await onUtterance(
        utteranceOf(await model.read(samples), samples, stretch, (range) => speechIn(speech, range)),
      );
      report(STEP, FINDING + ((1 - FINDING) * (heard += length)) / total);
    }
  });
}

/** For each stretch of a finished file, the first seconds that are neither silent nor a bleep. */
export function audibleIn(finished: Recording, stretches: Range[]): Promise<(Range | null)[]> {
  return withMix(finished, [0], async (mix) => {
    const heard: (Range | null)[] = [];
    for (const stretch of stretches) heard.push(await firstAudible(mix, stretch));
    return heard;
  });
}
