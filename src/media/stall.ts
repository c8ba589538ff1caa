/** A codec that gives nothing for this long has stalled, even on a busy machine. */
const STALL_MS = 30_000;
const BEAT_MS = 1000;

/**
 * A browser's codec can accept a stream and then give nothing, without an error. This counts timer beats and not the
 * time of day, so a device that slept is not taken for a stall.
 */
export function unlessStalled<T>(work: Promise<T>, codec = 'decoder', milliseconds = STALL_MS): Promise<T> {
  return new Promise((resolve, reject) => {
    let waited = 0;
    const timer = setInterval(() => {
      if ((waited += BEAT_MS) < milliseconds) return;
      clearInterval(timer);
      reject(new Error(`the browser’s ${codec} stopped responding`));
    }, BEAT_MS);
    work.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

/** The same for each step of a stream. It is never waited for once it is given up. */
export async function* guarded<T>(stream: AsyncGenerator<T, void>): AsyncGenerator<T, void> {
  try {
    for (let next; !(next = await unlessStalled(stream.next())).done;) yield next.value;
  } finally {
    void stream.return().catch(() => undefined);
  }
}
