import type { Range } from '../../geometry/ranges.ts';
import { formatTime, secondsOf, type Rate } from '../../geometry/time.ts';
import { videoOf, type Recording } from '../description.ts';
import { DecodeLog, LOG_FRAMES } from './decode-log.ts';
import { oneOf } from './filters.ts';
import { openEndedFrom } from './open-ended.ts';
import { commandError, type Result, type Runner, type Threads } from './runner.ts';
import { ffmpegSource } from './source.ts';

/** What to make of some ticks of the recording. */
export interface TickCommand {
  rate: Rate;
  /** They rise. */
  ticks: number[];
  /** The whole filtergraph, ending in `[out]`, from the chain that yields one decoded frame for each tick. */
  graph(source: string): string;
  output(threads: Threads): string[];
  inputs?: Record<string, Blob>;
  /** Whether ticks without a frame of their own may repeat a neighbour's, because the graph covers them. */
  lenient?: boolean;
  onTick?(seconds: number): void;
}

export interface TickResult extends Result {
  /** In source time. */
  damage: Range[];
  /** Whether a frame came out for each tick. */
  complete: boolean;
}

/** A seek can land after its target, in containers without an index. These many seconds earlier are tried in turn. */
const SEEK_LEADS = [0, 4, 30, Infinity];
/** A file that can be shortened keeps this many seconds before a seek, for the key frame. */
const KEY_SECONDS = 40;

/** ffmpeg's own decoders of these codecs pass over their transparency. */
const ALPHA_DECODERS: Partial<Record<string, string>> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

interface Placement {
  /** ffmpeg's timestamp at source time zero. */
  origin: number;
  /** The tick from which a missing first frame is stood in for by the next. */
  padFrom: number | null;
  /** The time of the frame that is held to the end, if one is. An edit list can hide frames after it. */
  holdFrom: number | null;
}

/** The trim filtergraph: it puts frames on the tick grid, picks the wanted ticks and numbers them from 0. */
export function trimFilters(rate: Rate, ticks: number[], { origin, padFrom, holdFrom }: Placement): string {
  const start = padFrom === null ? '' : `:start_time=${secondsOf(padFrom, rate).toFixed(6)}`;
  // A frame that starts exactly at a tick's middle belongs to the next tick.
  return [
    'settb=AVTB',
    `setpts=PTS-(${Math.round(origin * 1e6)})+2`,
    LOG_FRAMES,
    ...(Number.isFinite(holdFrom) ? [`trim=end_pts=${Math.round(Number(holdFrom) * 1e6) + 200}`] : []),
    `fps=${rate.num}/${rate.den}${start}:eof_action=pass`,
    ...(holdFrom === null ? [] : ['tpad=stop=-1:stop_mode=clone']),
    `trim=end_pts=${(ticks.at(-1) ?? 0) + 1}`,
    `select='${oneOf('pts', ticks)}'`,
  ].join(',');
}

/** Decodes chosen ticks of a recording in ffmpeg.wasm, into a filtergraph. */
export class TickReader {
  #origin: Promise<number> | undefined;
  #lead = 0;

  constructor(
    private readonly runner: Runner,
    private readonly recording: Recording,
  ) {}

  async read(command: TickCommand): Promise<TickResult> {
    const { file, description } = this.recording;
    const start = Math.min(
      secondsOf(command.ticks[0] ?? 0, command.rate),
      videoOf(description).lastFrameTime,
    );
    const isLate = start > KEY_SECONDS && !description.pieces;
    const rest = isLate && (await openEndedFrom(file, description.origin + start - KEY_SECONDS));
    const quick = rest && (await this.#readFrom(rest, command));
    return quick || (await this.#readFrom(null, command));
  }

  /** `rest` stands in for the recording. Whatever goes wrong with it gives null, since only the whole can say why. */
  #readFrom(rest: Blob, command: TickCommand): Promise<TickResult | null>;
  #readFrom(rest: null, command: TickCommand): Promise<TickResult>;
  async #readFrom(rest: Blob | null, command: TickCommand): Promise<TickResult | null> {
    const { rate, ticks, lenient = false } = command;
    const video = videoOf(this.recording.description);
    const origin = await (this.#origin ??= this.#findOrigin());
    const input = ffmpegSource(rest ?? this.recording.file, this.recording.description.pieces);
    const first = ticks[0] ?? 0;
    const firstMiddle = secondsOf(first + 0.5, rate);
    const holdLast = lenient || secondsOf(ticks.at(-1) ?? 0, rate) > video.lastFrameTime - 1;
    const holdFrom = !holdLast
      ? null
      : this.recording.description.prober === 'browser'
        ? video.lastFrameTime
        : Infinity;

    for (let lead = this.#lead; ; lead++) {
      const seek =
        Math.min(secondsOf(first, rate) + 0.002, video.lastFrameTime) - (SEEK_LEADS[lead] ?? Infinity);
      const seeks = seek > Math.max(0, video.firstKeyTime) + 0.01;
      const source = `[0:V:0]${trimFilters(rate, ticks, { origin, padFrom: seeks ? null : first, holdFrom })}`;
      let log = new DecodeLog();
      const result = await this.runner.run({
        inputs: {
          ...command.inputs,
          ...input.inputs,
          graph: new Blob([command.graph(source)]),
        },
        args: (threads) => [
          ...(seeks ? ['-seek_timestamp', '1', '-ss', (origin + seek).toFixed(6), '-noaccurate_seek'] : []),
          ...this.#inputOptions(threads.decode),
          ...input.args,
          ...[
            '-filter_complex_script',
            'in/graph',
            '-map',
            '[out]',
            '-map_metadata',
            '-1',
            '-map_chapters',
            '-1',
          ],
          ...['-max_error_rate', '1', ...command.output(threads)],
        ],
        slowness: (video.stored.width * video.stored.height) / 4e6,
        listen: () => {
          log = new DecodeLog();
          return (line) => {
            log.read(line);
            if (log.lastTime !== null) command.onTick?.(log.lastTime);
          };
        },
      });
      const late = seeks && (log.firstTime ?? Infinity) >= firstMiddle;
      const complete = result.exitCode === 0 && log.framesWritten === ticks.length;
      if (rest && (late || !complete || !log.startsAtKey || log.damage.length > 0)) return null;
      if (late) continue;
      if (log.firstTime === null) {
        const failure = commandError(`read the picture at ${formatTime(firstMiddle)}`, result);
        throw new Error(`${failure.message} The recording may be damaged.`);
      }
      if (result.exitCode !== 0 && log.damage.length === 0) throw commandError('render the picture', result);
      this.#lead = Math.min(lead, 1);

      const { damage, lastTime, firstTime } = log;
      if (!complete && lastTime !== null) damage.push({ start: lastTime, end: Infinity });
      if (!seeks && firstTime > Math.max(0, video.firstKeyTime) + 0.5)
        damage.push({ start: 0, end: firstTime });
      return { ...result, damage, complete };
    }
  }

  /**
   * Where the browser described the recording, the ticks already leave out what an edit list hides. ffmpeg's own
   * reading of the list would drop a frame that is on screen at its start, and shift all the rest.
   */
  #inputOptions(threads: number): string[] {
    const { prober, container } = this.recording.description;
    const { alpha, codec } = videoOf(this.recording.description);
    const alphaDecoder = alpha && ALPHA_DECODERS[codec];
    const rawTimes = prober === 'browser' && ['MP4', 'QuickTime'].includes(container);
    return [
      ...(rawTimes ? ['-ignore_editlist', '1'] : []),
      ...['-threads', String(threads), '-noautorotate', '-reinit_filter', '0'],
      ...(alphaDecoder ? ['-c:v', alphaDecoder] : []),
    ];
  }

  /** Two demuxers can start their clocks differently, but they agree on which packet is the first key frame. */
  async #findOrigin(): Promise<number> {
    const { description, file } = this.recording;
    if (description.prober === 'ffmpeg') return description.origin;
    const { files } = await this.runner.require('read the recording', {
      inputs: { recording: file },
      args: () => [
        ...this.#inputOptions(1),
        '-i',
        'in/recording',
        '-map',
        '0:V:0',
        '-c',
        'copy',
        '-frames:v',
        '1',
        '-f',
        'framecrc',
        'out/first',
      ],
    });
    const text = new TextDecoder().decode(files.get('first'));
    const [, num, den] = /^#tb 0: (\d+)\/(\d+)/m.exec(text) ?? [];
    const [, pts] = /^0, *-?\d+, *(-?\d+),/m.exec(text) ?? [];
    const timestamp = (Number(pts) * Number(num)) / Number(den);
    if (!(Math.abs(timestamp) < 1e10))
      throw new Error('The recording’s first frame has no time. It may be damaged.');
    return timestamp - videoOf(description).firstKeyTime;
  }
}
