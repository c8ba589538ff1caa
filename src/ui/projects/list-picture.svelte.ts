/** The picture is made once its masks have been left alone for this long. Until then the project has none. */
const SETTLE_MS = 500;

/**
 * Keeps the project's picture in the list masked as the result is. `shotOf` says what it shows, in plain data, or is null
 * while that is not known. Call it while a component starts.
 */
export function keepListPicture<Shot>(
  shotOf: () => Shot | null,
  make: (signal: AbortSignal, shot: Shot) => Promise<ArrayBuffer>,
  store: (picture: ArrayBuffer | null) => Promise<void>,
): void {
  const shot = $derived(JSON.stringify(shotOf()));
  let stop: AbortController | undefined;
  // It is not stopped when the editor closes, since that is when the list shows.
  $effect(() => {
    const wanted = JSON.parse(shot) as Shot | null;
    if (wanted === null) return;
    const isStale = stop !== undefined;
    stop?.abort();
    const { signal } = (stop = new AbortController());
    if (isStale) void store(null);
    setTimeout(() => {
      if (signal.aborted) return;
      make(signal, wanted)
        .then((picture) => (signal.aborted ? undefined : store(picture)))
        .catch(() => undefined);
    }, SETTLE_MS);
  });
}
