import type { VideoSample } from 'mediabunny';
import { describe, expect, it } from 'vitest';
import type { VideoTrack } from '../../../src/media/description.ts';
import { boxBlur } from '../../../src/render/box-blur.ts';
import { toYuv } from '../../../src/render/colour.ts';
import { Planes } from '../../../src/render/planes.ts';
import { fromRgba } from '../../../src/render/recolour.ts';
import { Uprighter } from '../../../src/render/upright.ts';
import { ffmpeg } from '../../support/media.ts';

const [width, height] = [48, 32];
const raw = (filters: string, pixels = 'yuv420p') =>
  ffmpeg(
    '-f',
    'lavfi',
    '-i',
    `testsrc2=s=${width}x${height},format=yuv420p,${filters}`,
    '-frames:v',
    '1',
    '-pix_fmt',
    pixels,
    '-f',
    'rawvideo',
    '-',
  );
const largestError = (a: Uint8Array, b: Uint8Array) =>
  Math.max(...a.map((value, index) => Math.abs(value - b[index]!)));

async function upright(
  format: string,
  bytes: Buffer,
  track: Partial<VideoTrack>,
  fullRange: boolean | null = null,
) {
  const video = {
    rotation: 0,
    mirrored: false,
    colour: { matrix: 'bt709', fullRange: false, hdr: null },
    ...track,
  } as VideoTrack;
  const reader = new Uprighter(
    video,
    video.rotation % 180 ? { width: height, height: width } : { width, height },
  );
  const sample = {
    format,
    visibleRect: { width, height },
    colorSpace: { fullRange },
    allocationSize: () => bytes.length,
    copyTo: async (target: Uint8Array) => {
      target.set(bytes);
      const stride = format === 'NV12' ? width : width / 2;
      return [
        { offset: 0, stride: width },
        ...[1, 1.25].map((at) => ({ offset: at * width * height, stride })),
      ];
    },
  };
  await reader.read(sample as unknown as VideoSample);
  return reader.planes.data;
}

describe('the fast engine’s frames are those of native ffmpeg', () => {
  const turns = [
    [0, false, 'null'],
    [90, false, 'transpose=clock'],
    [180, false, 'hflip,vflip'],
    [270, true, 'transpose=cclock,hflip'],
  ] as const;
  it.each(turns)('from I420 and NV12, turned by %d', async (rotation, mirrored, filters) => {
    for (const [format, pixels] of [
      ['I420', 'yuv420p'],
      ['NV12', 'nv12'],
    ] as const) {
      expect(
        largestError(await upright(format, raw('null', pixels), { rotation, mirrored }), raw(filters)),
      ).toBe(0);
    }
  });

  it('from full-range BT.601', async () => {
    const converted = await upright('I420', raw('null'), {
      colour: { matrix: 'bt601', fullRange: true, hdr: null },
    });
    expect(
      largestError(converted, raw('colorspace=iall=bt709:ispace=smpte170m:irange=pc:all=bt709:range=tv')),
    ).toBeLessThanOrEqual(1);
  });

  it('from RGB', () => {
    const planes = new Planes({ width: 2, height: 2 });
    fromRgba(Uint8Array.from(Array(4).fill([255, 0, 0, 255]).flat()), planes);
    expect([...planes.data]).toEqual([63, 63, 63, 63, 102, 240]);
    expect(toYuv('#ff0000')).toEqual([63, 102, 240]);
  });

  it('when blurred', () => {
    const data = new Uint8Array(raw('null').subarray(0, width * height));
    boxBlur({ data, start: 0, width, height, step: 1, stride: width }, 7, 3);
    expect(largestError(data, raw('boxblur=7:3'))).toBeLessThanOrEqual(2);
  });
});

it('a frame that the decoder gives in full range is read so, whatever the file says', async () => {
  const full = Buffer.from(
    raw('null').map((value, at) =>
      Math.max(
        0,
        Math.min(
          255,
          at < width * height ? ((value - 16) * 255) / 219 + 0.5 : 128.5 + ((value - 128) * 255) / 224,
        ),
      ),
    ),
  );
  expect(
    largestError(await upright('I420', full, {}, true), raw('lutyuv=y=clipval:u=clipval:v=clipval')),
  ).toBeLessThanOrEqual(2);
});
