import type { Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import { outputDuration } from '../../edit/time-map.ts';
import { unite, type Range } from '../../geometry/ranges.ts';
import { formatTime } from '../../geometry/time.ts';
import { heardTracks, type Recording } from '../../media/description.ts';
import { withRunner } from '../../media/ffmpeg/runner.ts';
import { hashOf } from '../../media/hash.ts';
import { withMix } from '../../media/sound/mix.ts';
import type { Stereo } from '../../media/sound/sound.ts';
import { getEntry, prune, putEntry, type Store } from '../store.ts';
import { removeEntry, writeFile } from '../../project/files/files.ts';
import type { Path } from '../../project/files/storage.ts';
import { assemble } from './assemble.ts';
import { presetFilters } from './presets.ts';
import { filterWav, writeWav } from './wav.ts';

export type SoundCodec = 'aac' | 'vorbis' | 'mp3' | 'wav';

export interface SoundRate {
  /** Kilobits a second. */
  kbps: number;
  mono: boolean;
}

export interface SoundJob extends SoundRate {
  recording: Recording;
  plan: Plan;
  settings: Edit['sound'];
  codec: SoundCodec;
  scratch: Path;
  store: Store;
  onShare(share: number): void;
}

/** Raise it when sound is assembled differently. */
const SOUND_VERSION = 2;

export const FULL_KBPS = 160;
export const LEAST_KBPS = 32;

function encoderArgs(codec: Exclude<SoundCodec, 'wav'>, { kbps, mono: isMono }: SoundRate): string[] {
  const mono = isMono ? ['-ac', '1'] : [];
  switch (codec) {
    case 'aac':
      return [...mono, '-c:a', 'aac', '-aac_coder', 'fast', '-b:a', `${kbps}k`, '-f', 'mp4'];
    case 'vorbis':
      return [...mono, '-c:a', 'libvorbis', '-q:a', String(Math.round(kbps / 32) - 1), '-f', 'webm'];
    case 'mp3':
      return [...mono, '-c:a', 'libmp3lame', '-b:a', `${kbps}k`, '-f', 'mp3'];
  }
}

/** The output's sound, and what the user should know about it. */
export interface RenderedSound {
  file: Blob;
  notices: string[];
}

function lostNotices(lost: Range[]): string[] {
  return unite(lost, 1).map(
    ({ start, end }) =>
      `The recording’s sound is damaged from ${formatTime(start, 1)} to ${formatTime(end, 1)}, and is silent there.`,
  );
}

/** Writes the output's sound as one stream, since encoded pieces would click and drift at their joins. */
async function encodeSound(job: SoundJob): Promise<RenderedSound> {
  const { recording, plan, settings, scratch, codec } = job;
  const seconds = outputDuration(plan);
  const onTime = (done: number): void => job.onShare(0.3 + 0.7 * Math.min(1, done / seconds));
  return withMix(recording, heardTracks(recording, settings), async (mix) => {
    async function* counted(): AsyncGenerator<Stereo> {
      let samples = 0;
      for await (const block of assemble(mix, plan)) {
        job.onShare((0.3 * (samples += block[0].length)) / mix.sampleRate / seconds);
        yield block;
      }
    }
    const wav = await writeFile(scratch, 'assembled', (writer) => writeWav(writer, mix, counted()));
    await mix.close();
    const notices = lostNotices(mix.lost);
    if (codec === 'wav' && settings.preset === 'none') return { file: wav, notices };

    const file = await withRunner(async (runner) => {
      const filters = ['anull', ...(await presetFilters(runner, wav, settings.preset))].join(',');
      if (codec === 'wav')
        return writeFile(scratch, 'filtered', (writer) =>
          filterWav(runner, { wav, format: mix, filters, writer, onTime }),
        );
      const { files } = await runner.require('encode the sound', {
        inputs: { wav },
        args: () => [
          ...['-ignore_length', '1', '-i', 'in/wav', '-af', filters],
          ...['-map_metadata', '-1', '-fflags', '+bitexact', ...encoderArgs(codec, job), 'out/sound'],
        ],
        onTime,
      });
      return new Blob([files.get('sound') ?? '']);
    });
    await removeEntry(scratch, 'assembled');
    return { file, notices };
  });
}

/** Encoded sound is kept, for the next export in which only the picture has changed. */
export async function renderSound(job: SoundJob): Promise<RenderedSound> {
  const { recording, plan, settings, store, codec } = job;
  if (codec === 'wav') return encodeSound(job);
  const { fingerprint, origin, audio } = recording.description;
  const heard = [plan.rate, plan.segments, plan.soundRedactions, settings, encoderArgs(codec, job)];
  const key = `sound-${await hashOf(JSON.stringify([SOUND_VERSION, fingerprint, origin, audio, heard]))}`;
  await prune(store, 'sound', [key]);
  let entry = await getEntry<string[]>(store, key);
  if (!entry) {
    const { file, notices } = await encodeSound(job);
    entry = await putEntry(store, key, { files: [file], note: notices });
  }
  return { file: new Blob(entry.files), notices: entry.note };
}
