import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { codeOf } from './errors.ts';

/** What Windows answers while a player or a virus scanner has a file open. */
const HELD = ['EPERM', 'EBUSY', 'EACCES'];
/** A scanner lets go within these waits, which add up to three seconds. A player does not. */
const WAITS_MS = [50, 100, 200, 400, 750, 1500];

/** Returns whether it worked. It blocks, so that no signal is handled meanwhile. */
function renameUnlessHeld(from: string, to: string): boolean {
  for (const wait of [0, ...WAITS_MS]) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    try {
      renameSync(from, to);
      return true;
    } catch (error) {
      if (!HELD.includes(codeOf(error) ?? '')) throw error;
    }
  }
  return false;
}

function freePathBeside(path: string): string {
  const { dir, name, ext } = parse(path);
  for (let number = 2; ; number++) {
    const other = join(dir, `${name}-${number}${ext}`);
    if (!existsSync(other)) return other;
  }
}

export function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/**
 * Changes to the disk that take effect together or not at all. A file is written under another name near its place
 * and then renamed, which never writes through a link, and leaves the old file whole until the last moment.
 */
export class Changes {
  /** For each path, the draft that will replace it, or null where it will be removed. */
  readonly #pending = new Map<string, string | null>();
  readonly #drafts = new Set<string>();
  readonly #writing = new Set<Promise<unknown>>();
  #discarded = false;

  /** Where the content of a path is, counting the changes so far. Null where it is to be removed. */
  current(path: string): string | null {
    const draft = this.#pending.get(path);
    return draft === undefined ? path : draft;
  }

  async write(path: string, fill: (draft: string) => Promise<unknown>): Promise<void> {
    if (this.#discarded) throw new Error('The command was stopped.');
    const draft = join(nearestExisting(dirname(path)), `.hushcut-${randomBytes(6).toString('hex')}.partial`);
    this.#drafts.add(draft);
    const writing = fill(draft);
    this.#writing.add(writing);
    await writing;
    this.#pending.set(path, draft);
  }

  remove(path: string): void {
    this.#pending.set(path, null);
  }

  /** Synchronous, so that no signal is handled halfway. */
  commit(): void {
    for (const [path, draft] of this.#pending) if (draft) mkdirSync(dirname(path), { recursive: true });
    const refusals: string[] = [];
    for (const [path, draft] of this.#pending) {
      if (!draft) rmSync(path, { recursive: true, force: true });
      if (!draft || renameUnlessHeld(draft, path)) continue;
      const other = freePathBeside(path);
      this.#drafts.delete(draft);
      const kept = renameUnlessHeld(draft, other) ? other : draft;
      refusals.push(
        `${path} could not be replaced. Another program may have it open. The new file is ${kept}.`,
      );
    }
    this.#pending.clear();
    // A script must not go on to share the old file.
    if (refusals.length > 0) throw new Error(refusals.join('\n'));
  }

  /** Removes every draft that was not committed. */
  async discard(): Promise<void> {
    this.#discarded = true;
    await Promise.allSettled(this.#writing);
    for (const draft of this.#drafts) rmSync(draft, { force: true });
  }
}

/** Commits what the work changed if it succeeds, and leaves no trace if it does not. */
export async function withChanges<T>(work: (changes: Changes) => Promise<T>): Promise<T> {
  const changes = new Changes();
  try {
    const result = await work(changes);
    changes.commit();
    return result;
  } finally {
    await changes.discard();
  }
}
