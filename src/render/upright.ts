import type { VideoSample } from 'mediabunny';
import { evenSize } from '../geometry/picture.ts';
import type { Size } from '../geometry/rect.ts';
import type { VideoTrack } from '../media/description.ts';
import { canvasOf } from '../media/picture/frames.ts';
import { colourOfSample, drawSample, placeOf } from '../media/picture/samples.ts';
import { unlessStalled } from '../media/stall.ts';
import type { Channel } from './box-blur.ts';
import { narrowGamut } from './gamut.ts';
import { copyChannel, Planes, PLANES, type Plane } from './planes.ts';
import { fromRgba, recolour } from './recolour.ts';
import { resample } from './resample.ts';

/** The layouts that are read plane by plane, with how many pixels across and down share a colour sample. */
const SUBSAMPLING: Partial<Record<string, number[]>> = {
  I420: [2, 2],
  NV12: [2, 2],
  I422: [2, 1],
  I444: [1, 1],
};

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
  #stored = new Uint8Array();
  #canvas: OffscreenCanvasRenderingContext2D | undefined;

  /** `isGrey`: only strokes matter, which look alike in every matrix and range, so converting would only cost time. */
  constructor(
    private readonly video: VideoTrack,
    private readonly picture: Size,
    private readonly isGrey = false,
  ) {
    this.planes = new Planes(evenSize(picture));
  }

  /** Whether a frame's samples are taken as they are, with none scaled or converted by the browser. */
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
    const { video, planes } = this;
    if (video.colour.hdr || !SUBSAMPLING[sample.format ?? '']) return this.#draw(sample);
    const colour = colourOfSample(sample, video.colour);
    if (this.copies(sample) && sample.format === 'I420' && video.rotation === 0 && !video.mirrored) {
      await unlessStalled(sample.copyTo(planes.data));
    } else {
      const { width, height } = placeOf(sample, video, this.picture);
      if (width < planes.size.width || height < planes.size.height)
        planes.fill({ x: 0, y: 0, w: planes.size.width, h: planes.size.height }, [
          colour.fullRange ? 0 : 16,
          128,
          128,
        ]);
      const channels = await this.#channelsOf(sample);
      for (const plane of PLANES) {
        const from = turned(channels[plane], video);
        const to = planes.channel(plane, { x: 0, y: 0, w: width, h: height });
        (from.width === to.width && from.height === to.height ? copyChannel : resample)(from, to);
      }
    }
    if (this.isGrey) return;
    recolour(planes, colour);
    if (colour.gamut) narrowGamut(planes, colour.gamut);
  }

  /** A frame's planes as they are stored. They are valid until the next call. */
  async #channelsOf(sample: VideoSample): Promise<Record<Plane, Channel>> {
    if (this.#stored.length < sample.allocationSize()) this.#stored = new Uint8Array(sample.allocationSize());
    const layout = await unlessStalled(sample.copyTo(this.#stored));
    const channel = (plane: Plane): Channel => {
      const [across = 1, down = 1] = (plane > 0 && SUBSAMPLING[sample.format ?? '']) || [];
      // NV12 has one colour plane, in which the two differences take turns.
      const isWoven = sample.format === 'NV12' && plane > 0;
      const { offset = 0, stride = 0 } = layout[isWoven ? 1 : plane] ?? {};
      return {
        data: this.#stored,
        start: offset + (isWoven ? plane - 1 : 0),
        width: Math.ceil(sample.visibleRect.width / across),
        height: Math.ceil(sample.visibleRect.height / down),
        step: isWoven ? 2 : 1,
        stride,
      };
    };
    return [channel(0), channel(1), channel(2)];
  }

  /** RGB, deep and transparent frames are converted by the browser. Masks still go on the planes. */
  async #draw(sample: VideoSample): Promise<void> {
    const { width, height } = this.planes.size;
    const canvas = (this.#canvas ??= canvasOf({ width, height }));
    canvas.fillRect(0, 0, width, height);
    await unlessStalled(drawSample(canvas, sample, this.video, this.picture));
    fromRgba(canvas.getImageData(0, 0, width, height).data, this.planes);
  }
}
