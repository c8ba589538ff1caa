// What the `hushcut` command and its pages agree on. Both Node and the browser load this.
import type { Progress } from '../../jobs/job.ts';

/** What the page of a command can ask of Node. Paths are those of the served folder. */
export interface Host {
  /** Puts a file in the page's file input, so that it is read from the disk. False where there is none. */
  attach(path: string): Promise<boolean>;
  /** Announces a result before the work on it, and fails where it may not be written. */
  reserve(label: string, path: string): Promise<void>;
  link(from: string, to: string): Promise<string>;
  progress(progress: Progress): Promise<void>;
  notice(text: string): Promise<void>;
}
