/** Keeps the screen, and so the device, awake while the page is in view. It is no fault where that is refused. */
export async function awake<T>(work: () => Promise<T>): Promise<T> {
  const locks: Promise<WakeLockSentinel | undefined>[] = [];
  const hold = (): void => {
    if (!document.hidden && 'wakeLock' in navigator)
      locks.push(navigator.wakeLock.request('screen').catch(() => undefined));
  };
  hold();
  document.addEventListener('visibilitychange', hold);
  try {
    return await work();
  } finally {
    document.removeEventListener('visibilitychange', hold);
    for (const lock of locks) void lock.then((held) => held?.release());
  }
}
