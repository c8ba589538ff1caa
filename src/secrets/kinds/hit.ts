import { textOf, type Span } from '../read/text.ts';
import type { Verdict } from './kind.ts';

/** One reading of a value. Its spans are in reading order. */
export interface Hit extends Verdict {
  spans: Span[];
}

export function valueOf({ spans }: Hit): string {
  return spans.map(textOf).join('');
}
