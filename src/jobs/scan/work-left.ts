/** Milliseconds on one core of the benchmark's machine. Only their proportions matter. */
const COST = {
  /** To decode a million pixels and compare them with the frame before. */
  frame: 2.5,
  /** To follow the lines in a million changed pixels. */
  change: 14,
  /** To read one line height of length. */
  line: 2.5,
};
/** Until it has shown otherwise, a recording is taken to bring this much following and reading for each frame decoded. */
const USUAL = { share: 0.8, seconds: 10 };

export interface Work {
  seconds: { done: number; all: number };
  /** In millions of pixels. */
  decoded: number;
  changed: number;
  /** In line heights of length. `first` is the first screen's, which says nothing of what is to come. */
  lines: { first: number; given: number; done: number };
}

/** The share of a pass's work that is done, counting the lines that wait to be read and those that are likely to come. */
export function shareDone({ seconds, decoded, changed, lines }: Work): number {
  if (seconds.done === 0) return 0;
  const decoding = COST.frame * decoded;
  const following = COST.change * changed;
  const perSecond = decoding / seconds.done;
  const brought = following + COST.line * (lines.given - lines.first);
  const likely = (brought + USUAL.share * perSecond * USUAL.seconds) / (seconds.done + USUAL.seconds);
  const done = decoding + following + COST.line * lines.done;
  const left = (seconds.all - seconds.done) * (perSecond + likely) + COST.line * (lines.given - lines.done);
  return done / (done + left);
}
