/** A browser can accept an encoder's set-up and then give nothing, or a black or green picture. So each is tried on real frames. */
import { VideoSampleSink } from 'mediabunny';
import type { Size } from '../../geometry/rect.ts';
import { videoOf, type VideoTrack } from '../../media/description.ts';
import { openInput } from '../../media/input.ts';
import { guarded, unlessStalled } from '../../media/stall.ts';
import type { Chunk } from '../chunks.ts';
import type { Encoding, EngineSetup } from '../engine.ts';
import { recordOf } from '../h264/parameter-sets.ts';
import { Repeater } from '../h264/repeater.ts';
import type { Planes } from '../planes.ts';
import { Uprighter } from '../upright.ts';
import { encoderConfig } from './chunk-encoder.ts';
import { WebCodecsEngine } from './webcodecs-engine.ts';

/** A trial has frames enough to show how one refers to those before it. */
export const TRIAL_FRAMES = 4;
/** The most by which a trial frame's mean brightness or colour may differ after encoding. */
const TRIAL_SLACK = 6;

const [HIGH, MAIN, BASELINE] = ['6400', '4d00', '4200'];

/** Safari's encoder is reported to stall on High, and a stall takes long to tell. */
function profiles(): string[] {
  const isWebKit = /AppleWebKit/.test(navigator.userAgent) && !/Chrom(e|ium)\//.test(navigator.userAgent);
  return isWebKit ? [MAIN, BASELINE, HIGH] : [HIGH, MAIN, BASELINE];
}

function means({ data, size }: Planes): number[] {
  const luma = size.width * size.height;
  return [data.subarray(0, luma), data.subarray(luma)].map((values) => {
    let sum = 0;
    for (let index = 0; index < values.length; index += 7) sum += values[index] as number;
    return sum / Math.ceil(values.length / 7);
  });
}

async function decodedMeans(file: Blob, video: VideoTrack, size: Size): Promise<number[]> {
  const colour = { matrix: 'bt709', fullRange: false, hdr: null } as const;
  const upright = new Uprighter({ ...video, rotation: 0, mirrored: false, canvas: undefined, colour }, size);
  const input = openInput(file);
  const found: number[] = [];
  try {
    const track = await input.getPrimaryVideoTrack();
    for await (const sample of track ? guarded(new VideoSampleSink(track).samples()) : []) {
      await upright.read(sample).finally(() => sample.close());
      found.push(...means(upright.planes));
    }
    return found;
  } finally {
    input.dispose();
  }
}

async function tried(setup: EngineSetup, shots: Chunk): Promise<{ encoder: string; repeats: boolean }> {
  const engine = new WebCodecsEngine(setup);
  const sent: number[] = [];
  const { file, decoderConfig, packets } = await engine
    .encode(shots, (planes) => planes && sent.push(...means(planes)))
    .finally(() => engine.close());
  const back = await decodedMeans(
    new Blob([file]),
    videoOf(setup.recording.description),
    setup.encoding.size,
  );
  if (sent.some((mean, index) => !(Math.abs(mean - (back[index] ?? NaN)) <= TRIAL_SLACK)))
    throw new Error('the browser’s encoder spoiled the picture');
  const record = recordOf(decoderConfig);
  const repeater = Repeater.for(record);
  const repeats = packets.length >= TRIAL_FRAMES && packets.every(({ data }) => repeater?.renumbered(data));
  return { encoder: record.join(), repeats };
}

/** The first H.264 set-up whose frames come back as they went in. */
export async function provenEncoding(
  setup: Omit<EngineSetup, 'encoding'>,
  { size, coarser }: { size: Size; coarser: number },
  shots: Chunk,
): Promise<Encoding> {
  if (typeof VideoEncoder === 'undefined') throw new Error('this browser has no video encoder');
  if (!videoOf(setup.recording.description).decoders.includes('browser'))
    throw new Error('this browser cannot decode the recording');
  let failure: unknown = new Error(`this browser cannot encode H.264 at ${size.width}×${size.height}`);
  for (const profile of profiles()) {
    const encoding = { codec: 'browser', profile, encoder: '', repeats: false, coarser, size } as const;
    try {
      const asking = VideoEncoder.isConfigSupported(encoderConfig(size, setup.rate, profile, coarser));
      if ((await unlessStalled(asking, 'encoder')).supported)
        return { ...encoding, ...(await tried({ ...setup, encoding }, shots)) };
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}
