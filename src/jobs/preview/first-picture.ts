/** Lets the preview's first picture go ahead of the small ones, whose decoders would take its processors. */
let painted = Promise.resolve();

/** Holds the others back until the returned function is called. */
export function awaitFirstPicture(): () => void {
  let release = (): void => undefined;
  painted = new Promise((resolve) => (release = resolve));
  return release;
}

export function afterFirstPicture(): Promise<void> {
  return painted;
}
