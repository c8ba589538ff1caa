/** Reads the browser's decoded frames as the recording's description says, and not as the browser guesses. */
import { VideoSample } from 'mediabunny';
import type { Size } from '../../geometry/rect.ts';
import type { Colour, VideoTrack } from '../description.ts';

const MATRICES = { bt709: 'bt709', bt601: 'smpte170m', bt2020: 'bt2020-ncl', rgb: 'rgb' } as const;
const PRIMARIES = { p3: 'smpte432', bt2020: 'bt2020' } as const;

function isYuv({ format }: VideoSample): boolean {
  return /^(I4|NV)/.test(format ?? '');
}

/**
 * How a frame's samples stand for colours. A decoder can give another range than the file has, and says so. One that
 * gives RGB has changed the matrix, but not the primaries.
 */
export function colourOfSample(sample: VideoSample, colour: Colour): Colour {
  return isYuv(sample)
    ? { ...colour, fullRange: sample.colorSpace.fullRange ?? colour.fullRange }
    : { ...colour, matrix: 'rgb', fullRange: true, hdr: null };
}

/** A copy with the description's tags. Null where the frame's own give the same colours. */
async function retagged(sample: VideoSample, described: Colour): Promise<VideoSample | null> {
  const { format, visibleRect, colorSpace, rotation, flip } = sample;
  const { matrix, gamut, fullRange, hdr } = colourOfSample(sample, described);
  const primaries = gamut ? PRIMARIES[gamut.primaries] : 'bt709';
  const ownMatrix = colorSpace.matrix === 'bt470bg' ? 'smpte170m' : colorSpace.matrix;
  const isRight = ownMatrix === MATRICES[matrix] && colorSpace.primaries === primaries;
  if (isRight || hdr || !format || matrix === 'rgb') return null;
  const data = new Uint8Array(sample.allocationSize());
  const layout = await sample.copyTo(data);
  const tags = { matrix: MATRICES[matrix], primaries, transfer: 'iec61966-2-1', fullRange };
  return new VideoSample(data, {
    ...{ format, layout, codedWidth: visibleRect.width, codedHeight: visibleRect.height, rotation, flip },
    timestamp: 0,
    colorSpace: tags as VideoColorSpaceInit,
  });
}

/** The part of a picture that a frame fills, from the top left. */
export function placeOf({ visibleRect }: VideoSample, { canvas, rotation }: VideoTrack, picture: Size): Size {
  if (!canvas) return picture;
  const shares = [visibleRect.width / canvas.width, visibleRect.height / canvas.height];
  const [across = 1, down = 1] = (rotation % 180 === 0 ? shares : shares.reverse()).map((share) =>
    Math.min(1, share),
  );
  return { width: Math.round(picture.width * across), height: Math.round(picture.height * down) };
}

/** Draws a frame upright, on black, as a picture of this size. */
export async function drawSample(
  context: OffscreenCanvasRenderingContext2D,
  sample: VideoSample,
  video: VideoTrack,
  picture: Size,
): Promise<void> {
  const copy = await retagged(sample, video.colour);
  const { width, height } = placeOf(sample, video, picture);
  if (video.canvas || sample.hasAlpha) {
    context.fillStyle = 'black';
    context.fillRect(0, 0, picture.width, picture.height);
  }
  (copy ?? sample).draw(context, 0, 0, width, height);
  copy?.close();
}
