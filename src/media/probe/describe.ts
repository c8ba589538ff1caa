import type { Source } from '../../edit/plan.ts';
import type { Size } from '../../geometry/rect.ts';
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

/** Sizes whose proportions differ by less than this share have one shape. Rounding to even sides moves them a little. */
const SHAPE_SLACK = 0.01;

function gamutOf({ primaries, transfer }: FoundVideo): Pick<Colour, 'gamut'> {
  const wide = /43[12]/.test(primaries) ? 'p3' : primaries.includes('2020') ? 'bt2020' : null;
  return wide ? { gamut: { primaries: wide, curve: /709|2020|170m/.test(transfer) ? 'bt709' : 'srgb' } } : {};
}

function colourOf(video: FoundVideo): Colour {
  const { matrix, transfer, fullRange, stored } = video;
  const hdr = /pq|2084/.test(transfer) ? 'pq' : /hlg|b67/.test(transfer) ? 'hlg' : null;
  if (/rgb|gbr/.test(matrix)) return { matrix: 'rgb', fullRange: true, hdr: null, ...gamutOf(video) };
  if (hdr) return { matrix: 'bt2020', fullRange, hdr };
  // Players take an untagged picture for BT.601 below high definition.
  const small = Math.max(stored.width, stored.height) < 1280 && Math.min(stored.width, stored.height) < 720;
  const bt601 = /170m|470bg|fcc/.test(matrix) || (small && !matrix.includes('709'));
  return {
    matrix: matrix.includes('2020') ? 'bt2020' : bt601 ? 'bt601' : 'bt709',
    fullRange,
    hdr,
    ...gamutOf(video),
  };
}

/** Frames that only grow or shrink are scaled. Those of another shape would be squashed, so all keep their size. */
function canvasOf({ stored, sizes }: FoundVideo): Pick<VideoTrack, 'canvas'> {
  const differs = ({ width, height }: Size): boolean =>
    Math.abs(Math.log(width / height / (stored.width / stored.height))) > SHAPE_SLACK;
  const most = (side: keyof Size): number => Math.max(stored[side], ...sizes.map((size) => size[side]));
  return sizes.some(differs) ? { canvas: { width: most('width'), height: most('height') } } : {};
}

/** Pixels are made square by stretching, so that no detail is lost. */
function uprightPicture(video: FoundVideo, colour: Colour): NonNullable<Source['picture']> {
  const { pixelAspect, rotation, subsampled } = video;
  const { canvas } = canvasOf(video);
  const stored = canvas ?? video.stored;
  const width = Math.round(stored.width * Math.max(1, pixelAspect));
  const height = Math.round(stored.height * Math.max(1, 1 / pixelAspect));
  const stretch = Math.max(width / stored.width, height / stored.height);
  const untouched =
    subsampled && stretch === 1 && !colour.hdr && !canvas && !video.alpha && (width | height) % 2 === 0;
  const bleed = untouched ? 0 : Math.ceil(RESAMPLING_REACH * stretch);
  checkPictureSize({ width, height });
  return rotation % 180 === 0 ? { width, height, bleed } : { width: height, height: width, bleed };
}

function interpret(findings: Findings, structure: Structure): Omit<Description, 'bytes' | 'fingerprint'> {
  const { video: found, container, prober, pieces } = findings;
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
      ...canvasOf(found),
      ...(found.alpha && { alpha: true }),
    };
    picture = uprightPicture(found, colour);
    if (colour.hdr)
      notices.push('This is an HDR recording. It is converted to standard colours (SDR, BT.709).');
  } else {
    notices.push('This recording has no picture, so it is exported as sound.');
  }
  if (pieces)
    notices.push(
      `The timestamps of this recording start again midway. Its ${pieces.length} parts play one after another.`,
    );
  if (findings.stepsBack)
    notices.push(
      'The timestamps of this recording run backwards in places. What they give twice shows only once, so some of it is left out.',
    );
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
  return {
    container,
    prober,
    origin,
    ...(pieces && { pieces }),
    rate,
    ticks,
    picture,
    video,
    audio,
    notices,
  };
}

async function describe(file: Blob): Promise<Description> {
  if (file.size === 0) throw new Refusal(EMPTY);
  const structure = await inspectStructure(file);
  if (structure.unindexed) throw new Refusal(UNFINISHED);
  const inBrowser =
    structure.kind === 'other' || structure.joins.length > 0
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
