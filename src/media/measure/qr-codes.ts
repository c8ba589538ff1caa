import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { boundingRect, padded, type Rect } from '../../geometry/rect.ts';
import type { Grey } from '../../secrets/screen/grey.ts';
import { fetchEngine } from '../engine-files.ts';

/** The corners that ZXing gives can be a module off, which is at most this share of a code's side. */
const MARGIN = 0.05;
const OPAQUE = 0xff000000;

export type FindQrCodes = (picture: Grey) => Promise<{ rect: Rect; text: string }[]>;

export async function openQrFinder(): Promise<FindQrCodes> {
  await prepareZXingModule({ overrides: { wasmBinary: await fetchEngine('qrWasm') }, fireImmediately: true });
  return async ({ data, width, height }) => {
    const pixels = new Uint32Array(data.length);
    for (let at = 0; at < data.length; at++) pixels[at] = OPAQUE | ((data[at] as number) * 0x010101);
    const image = new ImageData(new Uint8ClampedArray(pixels.buffer), width, height);
    const codes = await readBarcodes(image, { formats: ['QRCode'], tryRotate: false, tryDownscale: false });
    return codes.map(({ text, position: { topLeft, topRight, bottomLeft, bottomRight } }) => {
      const dot = (point: { x: number; y: number }): Rect => ({ ...point, w: 1, h: 1 });
      const rect = boundingRect(dot(topLeft), dot(topRight), dot(bottomLeft), dot(bottomRight));
      return { rect: padded(rect, Math.ceil(MARGIN * rect.w)), text };
    });
  };
}
