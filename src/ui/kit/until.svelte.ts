/** Resolves once a reactive condition holds. */
export function until(signal: AbortSignal, holds: () => boolean): Promise<void> {
  signal.throwIfAborted();
  if (holds()) return Promise.resolve();
  let stop = (): void => undefined;
  return new Promise<void>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    stop = $effect.root(() => {
      $effect(() => {
        if (holds()) resolve();
      });
    });
  }).finally(() => stop());
}
