import type { VideoSample } from 'mediabunny';
import { evenSize } from '../geometry/picture.ts';
import type { Size } from '../geometry/rect.ts';
import type { VideoTrack } from '../media/description.ts';
import { canvasOf } from '../media/picture/frames.ts';
import { colourOfSample, drawSample } from '../media/picture/samples.ts';
import { unlessStalled } from '../media/stall.ts';
import type { Channel } from './box-blur.ts';
import { narrowGamut } from './gamut.ts';
import { copyChannel, Planes, PLANES } from './planes.ts';
import { fromRgba, recolour } from './recolour.ts';

/** The same pixels, read in the order in which they are shown. */
export function turned(
  channel: Channel,
  { rotation, mirrored }: Pick<VideoTrack, 'rotation' | 'mirrored'>,
): Channel {
  let view = channel;
  for (let turn = 0; turn < rotation; turn += 90) {
    const { start, width, height, step, stride } = view;
    view = {
      ...view,
      start: start + (height - 1) * stride,
      width: height,
      height: width,
      step: -stride,
      stride: step,
    };
  }
  return mirrored ? { ...view, start: view.start + (view.width - 1) * view.step, step: -view.step } : view;
}

/** Turns decoded frames of any layout into the upright picture in limited-range BT.709. */
export class Uprighter {
  /** Overwritten by each `read`. */
  readonly planes: Planes;
  #stored: Planes | undefined;
  #canvas: OffscreenCanvasRenderingContext2D | undefined;

  /** `isGrey`: only strokes matter, which look alike in every matrix and range, so converting would only cost time. */
  constructor(
    private readonly video: VideoTrack,
    private readonly picture: Size,
    private readonly isGrey = false,
  ) {
    this.planes = new Planes(evenSize(picture));
  }

  /** Whether a frame's samples are taken as they are, and not by way of the browser's RGB. */
  copies({ visibleRect: { width, height }, format }: VideoSample): boolean {
    const { video, planes } = this;
    const [across, down] = video.rotation % 180 === 0 ? [width, height] : [height, width];
    const fits =
      across === planes.size.width &&
      down === planes.size.height &&
      across === this.picture.width &&
      down === this.picture.height;
    return fits && !video.colour.hdr && (format === 'I420' || format === 'NV12');
  }

  async read(sample: VideoSample): Promise<void> {
    if (!this.copies(sample)) return this.#draw(sample);
    const { video, planes } = this;
    const { width, height } = sample.visibleRect;
    if (sample.format === 'I420' && video.rotation === 0 && !video.mirrored) {
      await unlessStalled(sample.copyTo(planes.data));
    } else {
      const stored = (this.#stored ??= new Planes({ width, height }));
      await unlessStalled(sample.copyTo(stored.data));
      for (const plane of PLANES) {
        // NV12 has one colour plane, in which the two differences take turns.
        const woven =
          sample.format === 'NV12' && plane > 0
            ? { start: width * height + plane - 1, step: 2, stride: width }
            : {};
        copyChannel(turned({ ...stored.channel(plane), ...woven }, video), planes.channel(plane));
      }
    }
    if (this.isGrey) return;
    recolour(planes, colourOfSample(sample, video.colour));
    if (video.colour.gamut) narrowGamut(planes, video.colour.gamut);
  }

  /** RGB, deep, 4:4:4 and stretched frames are converted by the browser. Masks still go on the planes. */
  async #draw(sample: VideoSample): Promise<void> {
    const { width, height } = this.planes.size;
    const canvas = (this.#canvas ??= canvasOf({ width, height }));
    canvas.fillRect(0, 0, width, height);
    await unlessStalled(drawSample(canvas, sample, this.video, this.picture));
    fromRgba(canvas.getImageData(0, 0, width, height).data, this.planes);
  }
}
