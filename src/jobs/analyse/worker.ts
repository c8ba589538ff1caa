import { SPEECH_SAMPLE_RATE } from '../../silence/speech.ts';
import { signalsWanted, type SignalName, type Signals } from '../../edit/signals.ts';
import type { TrimSettings } from '../../edit/trim.ts';
import { durationOf, type Recording } from '../../media/description.ts';
import { hashOf } from '../../media/hash.ts';
import { measureActivity } from '../../media/measure/activity.ts';
import { measurePeaks } from '../../media/measure/peaks.ts';
import { withMix } from '../../media/sound/mix.ts';
import { speechBlocks } from '../../media/sound/speech-track.ts';
import { readFile, writeFile } from '../../project/files/files.ts';
import { workspace } from '../../project/workspace.ts';
import { writeWav } from '../../render/sound/wav.ts';
import type { Report } from '../bridge.ts';
import { openScratch, type Scratch } from '../scratch.ts';
import { throttled } from '../throttle.ts';

/** Raise it when a signal is measured differently. */
const SIGNAL_VERSION = 2;

type OnShare = (share: number) => void;
type Signal = Float32Array<ArrayBuffer>;

/** A stored signal starts with its length, which shows whether it is whole. Storage that fails only costs time. */
async function cached(recording: Recording, name: string, measure: () => Promise<Signal>): Promise<Signal> {
  const { fingerprint, rate, ticks, origin } = recording.description;
  const key = await hashOf(JSON.stringify([SIGNAL_VERSION, fingerprint, rate, ticks, origin, name]));
  const folder = workspace(recording.projectId, 'signals');
  const stored = await readFile(folder, key)
    .then((file) => file?.arrayBuffer())
    .catch(() => null);
  if (stored && stored.byteLength > 4 && new DataView(stored).getUint32(0, true) === stored.byteLength - 4) {
    return new Float32Array(stored.slice(4));
  }
  const signal = await measure();
  await writeFile(folder, key, async (writer) => {
    await writer.write(Uint32Array.of(signal.byteLength));
    await writer.write(signal);
  }).catch(() => undefined);
  return signal;
}

function trackPeaks(recording: Recording, track: number, onShare: OnShare): Promise<Signal> {
  return cached(recording, `peaks ${track}`, () =>
    withMix(recording, [track], (mix) => measurePeaks(mix, recording.description, onShare)),
  );
}

export function speechSignal(recording: Recording, tracks: number[], onShare: OnShare): Promise<Signal> {
  return cached(recording, `speech ${tracks.join()}`, async () => {
    const [{ measureSpeech }, { loadModel }] = await Promise.all([
      import('../../media/measure/speech.ts'),
      import('../../media/onnx.ts'),
    ]);
    const model = await loadModel('speechModel', 1);
    return withMix(recording, tracks, (mix) =>
      measureSpeech(model, speechBlocks(mix, durationOf(recording.description), onShare)),
    );
  });
}

const STEPS: Record<
  SignalName,
  {
    step: string;
    from: number;
    to: number;
    measure(recording: Recording, tracks: number[], onShare: OnShare): Promise<Signal>;
  }
> = {
  peaks: {
    step: 'Measuring the sound',
    from: 0,
    to: 0.3,
    async measure(recording, tracks, onShare) {
      let peaks = new Float32Array(recording.description.ticks);
      for (const [done, track] of tracks.entries()) {
        const own = await trackPeaks(recording, track, (share) => onShare((done + share) / tracks.length));
        peaks = peaks.map((peak, tick) => Math.max(peak, own[tick] ?? 0));
      }
      return peaks;
    },
  },
  speech: {
    step: 'Listening for speech',
    from: 0.3,
    to: 0.7,
    measure: speechSignal,
  },
  activity: {
    step: 'Watching the screen',
    from: 0.7,
    to: 1,
    measure: async (recording, _, onShare) =>
      recording.description.video
        ? cached(recording, 'activity', () => measureActivity(recording, onShare))
        : new Float32Array(),
  },
};

export async function measure(
  recording: Recording,
  trim: TrimSettings,
  tracks: number[],
  toPage: Report,
): Promise<Signals> {
  const report = throttled(toPage);
  const signals: Signals = { tracks };
  const missing = (): SignalName[] =>
    signalsWanted(trim, signals, recording.description).filter((name) => !signals[name]);
  for (let [name, later] = missing(); name; [name, later] = missing()) {
    const { step, from, to, measure } = STEPS[name];
    // What follows the peaks is known only once they are, so they take a fixed share.
    const end = name === 'peaks' || later ? to : 1;
    signals[name] = await measure(recording, tracks, (share) => report(step, from + (end - from) * share));
  }
  return signals;
}

export async function trackLevels(recording: Recording): Promise<number[]> {
  const levels: number[] = [];
  for (const track of recording.description.audio.keys()) {
    levels.push(
      (await trackPeaks(recording, track, () => undefined)).reduce((most, peak) => Math.max(most, peak), 0),
    );
  }
  return levels;
}

/** Returns the file's name in the scratch folder. */
export function writeSpeechTrack(recording: Recording, tracks: number[], scratch: Scratch): Promise<string> {
  return withMix(recording, tracks, async (mix) => {
    async function* blocks(): AsyncGenerator<Float32Array[]> {
      for await (const block of speechBlocks(mix, durationOf(recording.description), () => undefined))
        yield [block];
    }
    const format = { sampleRate: SPEECH_SAMPLE_RATE, channels: 1 };
    return (await writeFile(openScratch(scratch), 'speech', (writer) => writeWav(writer, format, blocks())))
      .name;
  });
}
