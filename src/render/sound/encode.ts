import { chosenTracks, type Edit } from '../../edit/edit.ts';
import type { Plan } from '../../edit/plan.ts';
import { outputDuration } from '../../edit/time-map.ts';
import type { Recording } from '../../media/description.ts';
import { withRunner } from '../../media/ffmpeg/runner.ts';
import { hashOf } from '../../media/hash.ts';
import { withMix } from '../../media/sound/mix.ts';
import type { Stereo } from '../../media/sound/sound.ts';
import { writeFile } from '../files.ts';
import { getEntry, prune, putEntry, type Store } from '../store.ts';
import { assemble } from './assemble.ts';
import { presetFilters } from './presets.ts';
import { writeWav } from './wav.ts';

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
  scratch: FileSystemDirectoryHandle;
  store: Store;
  onShare(share: number): void;
}

/** Raise it when sound is assembled differently. */
const SOUND_VERSION = 1;

export const FULL_KBPS = 160;
export const LEAST_KBPS = 32;

function encoderArgs({ codec, kbps, mono: isMono }: SoundJob): string[] {
  const mono = isMono ? ['-ac', '1'] : [];
  switch (codec) {
    case 'aac':
      return [...mono, '-c:a', 'aac', '-aac_coder', 'fast', '-b:a', `${kbps}k`, '-f', 'mp4'];
    case 'vorbis':
      return [...mono, '-c:a', 'libvorbis', '-q:a', String(Math.round(kbps / 32) - 1), '-f', 'webm'];
    case 'mp3':
      return [...mono, '-c:a', 'libmp3lame', '-b:a', `${kbps}k`, '-f', 'mp3'];
    case 'wav':
      return ['-c:a', 'pcm_s16le', '-f', 'wav'];
  }
}

export function heardTracks(recording: Recording, settings: Edit['sound']): number[] {
  return chosenTracks(settings.heardTracks, recording.description.audio.length);
}

/** Writes the output's sound as one stream, since encoded pieces would click and drift at their joins. */
async function encodeSound(job: SoundJob): Promise<Blob> {
  const { recording, plan, settings, scratch } = job;
  const seconds = outputDuration(plan);
  const wav = await withMix(recording, heardTracks(recording, settings), (mix) => {
    async function* counted(): AsyncGenerator<Stereo> {
      let samples = 0;
      for await (const block of assemble(mix, plan)) {
        job.onShare((0.3 * (samples += block[0].length)) / mix.sampleRate / seconds);
        yield block;
      }
    }
    return writeFile(scratch, 'assembled', (writer) => writeWav(writer, mix, counted()));
  });
  if (job.codec === 'wav' && settings.preset === 'none') return wav;

  const { files } = await withRunner(async (runner) => {
    const filters = await presetFilters(runner, wav, settings.preset);
    return runner.require('encode the sound', {
      inputs: { wav },
      args: () => [
        ...['-ignore_length', '1', '-i', 'in/wav', '-af', ['anull', ...filters].join(',')],
        ...['-map_metadata', '-1', '-fflags', '+bitexact', ...encoderArgs(job), 'out/sound'],
      ],
      onTime: (done) => job.onShare(0.3 + 0.7 * Math.min(1, done / seconds)),
    });
  });
  await scratch.removeEntry('assembled');
  return new Blob([files.get('sound') ?? '']);
}

/** The output's sound. Encoded sound is kept, for the next export in which only the picture has changed. */
export async function renderSound(job: SoundJob): Promise<Blob> {
  const { recording, plan, settings, store } = job;
  if (job.codec === 'wav') return encodeSound(job);
  const { fingerprint, origin, audio } = recording.description;
  const heard = [plan.rate, plan.segments, plan.soundRedactions, settings, encoderArgs(job)];
  const key = `sound-${await hashOf(JSON.stringify([SOUND_VERSION, fingerprint, origin, audio, heard]))}`;
  await prune(store, 'sound', [key]);
  const entry =
    (await getEntry(store, key)) ??
    (await putEntry(store, key, { files: [await encodeSound(job)], note: null }));
  return new Blob(entry.files);
}
