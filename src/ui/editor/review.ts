import { createContext } from 'svelte';
import type { Recording } from '../../media/description.ts';
import type { Findings } from '../find/findings.svelte.ts';
import type { Scanner } from '../find/scanner.svelte.ts';
import type { History } from './history.svelte.ts';
import type { Prompts } from './prompts.svelte.ts';

/** What the screen of a recording shares with that of a screenshot or a PDF. */
export interface Review {
  readonly recording: Recording;
  readonly history: History;
  readonly prompts: Prompts;
  readonly scanner: Scanner;
  readonly findings: Findings;
}

export const [getReview, setReview] = createContext<Review>();
