import type { Source } from '../../edit/plan.ts';
import { formatTime, framesPerSecond, secondsOf } from '../../geometry/time.ts';
import type { Colour, Description, VideoTrack } from '../description.ts';
import { withRunner } from '../ffmpeg/runner.ts';
import { fingerprintOf } from '../hash.ts';
import type { Findings, FoundVideo } from './findings.ts';
import { usualRate } from './frame-rate.ts';
import { measureWhite, USUAL_WHITE } from './hdr-white.ts';
import { probeInBrowser } from './in-browser.ts';
import { probeInFfmpeg } from './in-ffmpeg.ts';
import { checkLength, checkPictureSize, EMPTY, NOT_MEDIA, Refusal, UNFINISHED } from './refusals.ts';
import { inspectStructure, type Structure } from './structure.ts';

/** The last frames of a file that was cut short can depend on ones that are missing. */
const RAGGED_FRAMES = 6;
/** How far, in stored pixels, resampling spreads a pixel's value. */
const RESAMPLING_REACH = 4;

function colourOf({ matrix, transfer, fullRange, stored }: FoundVideo): Colour {
  const hdr = /pq|2084/.test(transfer) ? 'pq' : /hlg|b67/.test(transfer) ? 'hlg' : null;
  if (/rgb|gbr/.test(matrix)) return { matrix: 'rgb', fullRange: true, hdr: null };
  if (hdr || matrix.includes('2020')) return { matrix: 'bt2020', fullRange, hdr };
  // Players take an untagged picture for BT.601 below high definition.
  const small = Math.max(stored.width, stored.height) < 1280 && Math.min(stored.width, stored.height) < 720;
  const bt601 = /170m|470bg|fcc/.test(matrix) || (small && !matrix.includes('709'));
  return { matrix: bt601 ? 'bt601' : 'bt709', fullRange, hdr };
}

/** Pixels are made square by stretching, so that no detail is lost. */
function uprightPicture(video: FoundVideo, colour: Colour): NonNullable<Source['picture']> {
  const { stored, pixelAspect, rotation, subsampled } = video;
  const width = Math.round(stored.width * Math.max(1, pixelAspect));
  const height = Math.round(stored.height * Math.max(1, 1 / pixelAspect));
  const stretch = Math.max(width / stored.width, height / stored.height);
  const untouched = subsampled && stretch === 1 && !colour.hdr && (width | height) % 2 === 0;
  const bleed = untouched ? 0 : Math.ceil(RESAMPLING_REACH * stretch);
  checkPictureSize({ width, height });
  return rotation % 180 === 0 ? { width, height, bleed } : { width: height, height: width, bleed };
}

function interpret(findings: Findings, structure: Structure): Omit<Description, 'bytes' | 'fingerprint'> {
  const { video: found, container, prober } = findings;
  const { rate, variable } = usualRate(found?.times ?? []);
  const fps = framesPerSecond(rate);
  const start = Math.min(found?.start ?? Infinity, ...findings.audio.map((track) => track.start));
  // Ticks start where frames do, so that a steady recording has one frame in each.
  const firstFrame = found?.times[0] ?? start;
  const origin = firstFrame - secondsOf(Math.floor((firstFrame - start) * fps + 0.05), rate);

  const soundTicks = (Math.max(...findings.audio.map((track) => track.end)) - origin) * fps;
  let ticks = Math.ceil(soundTicks - 0.05);
  if (found) {
    const pictureTicks = Math.max(
      Math.round((found.end - origin) * fps),
      Math.round((found.lastFrame - origin) * fps) + 1,
    );
    // Sound comes in whole packets, and so outlasts the picture by a little in most files.
    ticks = soundTicks > pictureTicks + 0.06 * fps ? Math.floor(soundTicks) : pictureTicks;
    if (structure.cutShort) ticks = pictureTicks - RAGGED_FRAMES;
  }
  if (!(ticks > 0)) throw new Refusal(UNFINISHED);
  checkLength(secondsOf(ticks, rate));

  let video: VideoTrack | null = null;
  let picture: Source['picture'] = null;
  const notices: string[] = [];
  if (found) {
    const { codec, stored, rotation, mirrored, decoders, sparseKeys } = found;
    const colour = colourOf(found);
    const times = { firstKeyTime: found.firstKey - origin, lastFrameTime: found.lastFrame - origin };
    video = {
      codec,
      stored,
      rotation,
      mirrored,
      decoders,
      sparseKeys,
      colour,
      hdrWhite: USUAL_WHITE,
      variableRate: variable,
      ...times,
    };
    picture = uprightPicture(found, colour);
    if (colour.hdr)
      notices.push('This is an HDR recording. It is converted to standard colours (SDR, BT.709).');
  } else {
    notices.push('This recording has no picture, so it is exported as sound.');
  }
  if (structure.cutShort) {
    notices.push(
      `This recording was cut short. The ${formatTime(secondsOf(ticks, rate), 1)} that it holds has been opened.`,
    );
  }
  const audio = findings.audio.map(({ codec, name, sampleRate, channels, decoder, end }) => ({
    codec,
    name,
    sampleRate,
    channels,
    decoder,
    end: Math.max(0, end - origin),
  }));
  return { container, prober, origin, rate, ticks, picture, video, audio, notices };
}

async function describe(file: Blob): Promise<Description> {
  if (file.size === 0) throw new Refusal(EMPTY);
  const structure = await inspectStructure(file);
  if (structure.unindexed) throw new Refusal(UNFINISHED);
  const inBrowser =
    structure.kind === 'other'
      ? null
      : await probeInBrowser(file, structure).catch((error: unknown) => {
          if (error instanceof Refusal) throw error;
          return null;
        });
  const findings = inBrowser ?? (await withRunner((runner) => probeInFfmpeg(runner, file, structure)));
  if (!findings) throw new Refusal(structure.kind === 'other' ? NOT_MEDIA : UNFINISHED);
  const described = interpret(findings, structure);
  const { video } = described;
  if (video?.colour.hdr && video.decoders.includes('ffmpeg'))
    video.hdrWhite = await measureWhite(file, video.colour);
  return { ...described, bytes: file.size, fingerprint: await fingerprintOf(file) };
}

/** Describes a recording, or says why it cannot be opened. */
export async function describeFile(file: Blob, name: string): Promise<Description> {
  try {
    return await describe(file);
  } catch (cause) {
    if (cause instanceof Refusal) throw new Error(`“${name}” ${cause.message}`, { cause });
    if (cause instanceof DOMException && ['NotReadableError', 'NotFoundError'].includes(cause.name)) {
      throw new Error(`“${name}” cannot be read. It may have been moved, or still be being written.`, {
        cause,
      });
    }
    throw cause;
  }
}
