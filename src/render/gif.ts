import { withRunner } from '../media/ffmpeg/runner.ts';

const TO_RGB = 'scale=in_color_matrix=bt709:in_range=tv,format=bgra';

/** Makes a GIF of a lossless video that is already trimmed and masked: one pass picks its colours, one maps them. */
export function toGif(
  video: Blob,
  onTime: (seconds: number) => void,
): Promise<{ bytes: Uint8Array; frames: number }> {
  return withRunner(async (runner) => {
    const input = ['-threads', '1', '-i', 'in/video'];
    const palette = await runner.require('choose the GIF’s colours', {
      inputs: { video },
      args: () => [
        ...input,
        '-vf',
        `showinfo=checksum=0,${TO_RGB},palettegen`,
        '-c:v',
        'png',
        '-f',
        'image2pipe',
        'out/palette',
      ],
    });
    const graph = `movie=in/palette.png:dec_threads=1[palette];[0:v]${TO_RGB}[rgb];[rgb][palette]paletteuse=dither=bayer:diff_mode=rectangle`;
    const { files, tail } = await runner.require('make the GIF', {
      inputs: { video, 'palette.png': new Blob([palette.files.get('palette') ?? '']) },
      args: () => [...input, '-filter_complex', graph, '-f', 'gif', 'out/gif'],
      onTime,
    });
    const frames = Number([...tail.join().matchAll(/frame= *(\d+) fps/g)].at(-1)?.[1]);
    return { bytes: files.get('gif') ?? new Uint8Array(), frames };
  });
}
