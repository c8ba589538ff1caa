import type { TimeMap } from '../edit/time-map.ts';
import type { Size } from '../geometry/rect.ts';
import { secondsOf } from '../geometry/time.ts';
import { withRunner, type Runner } from '../media/ffmpeg/runner.ts';
import type { FileWriter } from '../project/files/storage.ts';

const TO_RGB = 'scale=in_color_matrix=bt709:in_range=tv,format=bgra';
const INPUT = ['-threads', '1', '-i', 'in/video'];
/** ffmpeg's output lands in memory, at up to a byte for each pixel, so it is given this many at a time. */
const WINDOW_PIXELS = 100e6;

/** The signature, the screen's description and 256 colours. The block that makes a GIF loop would follow. */
const HEADER_BYTES = 13 + 3 * 256;
const TRAILER = 0x3b;

async function paletteOf(runner: Runner, video: Blob): Promise<Blob> {
  const { files } = await runner.require('choose the GIF’s colours', {
    inputs: { video },
    args: () => [
      ...[...INPUT, '-vf', `showinfo=checksum=0,${TO_RGB},palettegen`],
      ...['-c:v', 'png', '-f', 'image2pipe', 'out/palette'],
    ],
  });
  return new Blob([files.get('palette') ?? '']);
}

/**
 * Makes a GIF of a lossless video that is already trimmed and masked. One pass picks its colours. Then stretches of it
 * become GIFs with those colours, whose frames are written one after another.
 */
export function writeGif(
  writer: FileWriter,
  video: Blob,
  { rate, frames, size }: TimeMap & { size: Size },
  onShare: (share: number) => void,
): Promise<void> {
  return withRunner(async (runner) => {
    const inputs = { video, 'palette.png': await paletteOf(runner, video) };
    const step = Math.ceil(WINDOW_PIXELS / (size.width * size.height));
    const hundredths = (frame: number): number => Math.round(100 * secondsOf(frame, rate));
    for (let start = 0; start < frames; start += step) {
      const end = Math.min(frames, start + step);
      const [from, until] = [start, end].map((frame) => Math.max(0, secondsOf(frame - 0.5, rate)).toFixed(6));
      const graph = [
        'movie=in/palette.png:dec_threads=1[palette]',
        `[0:v]trim=start=${from}:end=${until},${TO_RGB}[rgb]`,
        '[rgb][palette]paletteuse=dither=bayer:diff_mode=rectangle',
      ].join(';');
      const { files, tail } = await runner.require('make the GIF', {
        inputs,
        args: () => [
          ...['-ss', String(from), '-noaccurate_seek', ...INPUT, '-filter_complex', graph],
          ...[
            '-loop',
            start === 0 ? '0' : '-1',
            '-final_delay',
            String(hundredths(end) - hundredths(end - 1)),
          ],
          ...['-enc_time_base', '1/100', '-f', 'gif', 'out/gif'],
        ],
      });
      const made = Number([...tail.join().matchAll(/frame= *(\d+) fps/g)].at(-1)?.[1]);
      const bytes = files.get('gif');
      if (made !== end - start || bytes?.at(-1) !== TRAILER)
        throw new Error(`The GIF has ${start + made} frames where it should have ${end}.`);
      await writer.write(bytes.subarray(start === 0 ? 0 : HEADER_BYTES, end === frames ? undefined : -1));
      onShare(end / frames);
    }
  });
}
