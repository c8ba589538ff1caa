import { formatTime, secondsOf } from '../../geometry/time.ts';
import { videoOf, type Recording } from '../description.ts';
import { BrowserFrames } from './browser-frames.ts';
import { FfmpegFrames } from './ffmpeg-frames.ts';
import type { Frames } from './frames.ts';

/** The frames of a recording, each from the first of its decoders that can give it. */
export function openFrames(recording: Recording): Frames {
  const decoders = videoOf(recording.description).decoders.map((decoder): Frames => {
    return decoder === 'browser' ? new BrowserFrames(recording) : new FfmpegFrames(recording);
  });
  return {
    async draw(context, size, tick, upcoming): Promise<void> {
      let cause: unknown;
      for (const frames of decoders) {
        try {
          return await frames.draw(context, size, tick, upcoming);
        } catch (error) {
          cause = error;
        }
      }
      const time = formatTime(secondsOf(tick, recording.description.rate), 1);
      throw new Error(
        `The picture at ${time} cannot be read. The recording may be damaged there, or have been moved.`,
        { cause },
      );
    },
    async close(): Promise<void> {
      await Promise.all(decoders.map((frames) => frames.close()));
    },
  };
}
