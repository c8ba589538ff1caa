import { FFFSType, FFmpeg } from '@ffmpeg/ffmpeg';
import { engineUrl, fetchEngine } from '../engine-files.ts';

export type Core = 'threaded' | 'single';

/** The core itself gave up (a stall, a crash, no memory), so another core may do better. */
export class CoreFailure extends Error {
  override name = 'CoreFailure';
}

export interface Call {
  tool: 'ffmpeg' | 'ffprobe';
  args: string[];
  /** Readable as `in/NAME`, without being copied. What the call writes in `out/` comes back. */
  inputs: Record<string, Blob>;
  /** Seconds without a sign of life after which the call counts as stalled. */
  patience: number;
  onLog(line: string): void;
  /** The output's length so far, in seconds. */
  onTime?(seconds: number): void;
}

export interface Outcome {
  exitCode: number;
  files: Map<string, Uint8Array<ArrayBuffer>>;
}

const OUT_OF_MEMORY = /\bOOM\b|out of memory|cannot allocate memory|cannot enlarge memory|malloc of size/i;
/** In seconds. The threaded core is given up sooner, since the other can take over. */
const LOAD_PATIENCE: Record<Core, number> = { threaded: 30, single: 90 };

const wasmUrls = new Map<Core, Promise<string>>();

function wasmUrl(core: Core): Promise<string> {
  let url = wasmUrls.get(core);
  if (!url) {
    url = fetchEngine(`${core}Wasm`).then((wasm) =>
      URL.createObjectURL(new Blob([wasm], { type: 'application/wasm' })),
    );
    url.catch(() => wasmUrls.delete(core));
    wasmUrls.set(core, url);
  }
  return url;
}

/** One loaded ffmpeg.wasm worker. After a `CoreFailure` it is of no more use. */
export class Instance {
  calls = 0;
  readonly #ffmpeg = new FFmpeg();
  #quietSeconds = 0;
  #call: Call | undefined;
  #fail: ((failure: CoreFailure) => void) | undefined;

  private constructor(readonly core: Core) {
    this.#ffmpeg.on('log', ({ message }) => {
      this.#quietSeconds = 0;
      // A recording's own tags are logged indented, and can say anything.
      if (!message.startsWith(' ') && OUT_OF_MEMORY.test(message))
        this.#fail?.(new CoreFailure('it ran out of memory'));
      this.#call?.onLog(message);
    });
    this.#ffmpeg.on('progress', ({ time }) => {
      this.#quietSeconds = 0;
      if (time >= 0 && time < 1e12) this.#call?.onTime?.(time / 1e6);
    });
  }

  /** `pool` is how many threads the threaded core can have besides its own. */
  static async load(core: Core, pool: number): Promise<Instance> {
    const urls = {
      coreURL: `${engineUrl(`${core}Script`)}#${pool}`,
      wasmURL: await wasmUrl(core),
      workerURL: engineUrl('threadedWorker'),
    };
    const instance = new Instance(core);
    const ffmpeg = instance.#ffmpeg;
    await instance.#watch(LOAD_PATIENCE[core], async () => {
      await ffmpeg.load(urls);
      await ffmpeg.createDir('in');
      await ffmpeg.createDir('out');
    });
    return instance;
  }

  run(call: Call): Promise<Outcome> {
    const ffmpeg = this.#ffmpeg;
    this.calls++;
    this.#call = call;
    return this.#watch(call.patience, async () => {
      const blobs = Object.entries(call.inputs).map(([name, data]) => ({ name, data }));
      await ffmpeg.mount(FFFSType.WORKERFS, { blobs }, '/in');
      const exitCode = await (call.tool === 'ffmpeg' ? ffmpeg.exec(call.args) : ffmpeg.ffprobe(call.args));
      await ffmpeg.unmount('/in');
      const files: Outcome['files'] = new Map();
      for (const { name, isDir } of await ffmpeg.listDir('out')) {
        if (isDir) continue;
        files.set(name, (await ffmpeg.readFile(`out/${name}`)) as Uint8Array<ArrayBuffer>);
        await ffmpeg.deleteFile(`out/${name}`);
      }
      return { exitCode, files };
    });
  }

  close(): void {
    this.#ffmpeg.terminate();
  }

  /** Counts timer beats and not the time of day, so a device that slept is not taken for a stall. */
  async #watch<T>(patience: number, work: () => Promise<T>): Promise<T> {
    const failed = new Promise<never>((_, reject) => (this.#fail = reject));
    this.#quietSeconds = 0;
    const timer = setInterval(() => {
      if (++this.#quietSeconds > patience) this.#fail?.(new CoreFailure('it stopped responding'));
    }, 1000);
    try {
      return await Promise.race([work(), failed]);
    } catch (error) {
      this.close();
      throw error instanceof CoreFailure ? error : new CoreFailure(`it crashed (${String(error)})`);
    } finally {
      clearInterval(timer);
      this.#fail = undefined;
    }
  }
}
