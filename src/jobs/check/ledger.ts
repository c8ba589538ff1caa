/** Which chunks of an export have passed the check, so that only what an edit outdates is checked again. */
import type { Edit } from '../../edit/edit.ts';
import { sourcesOf } from '../../edit/leaks.ts';
import type { Range } from '../../geometry/ranges.ts';
import type { StoredChunk } from '../../render/video.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';

/** What a check looks for, and what it lets pass. */
export interface Terms {
  wanted: string;
  /** The places of the recording whose pixels are looked for. */
  sought: Set<string>;
  /** What the user leaves visible. */
  excused: Set<string>;
}

export function termsOf(edit: Edit, wanted: Wanted): Terms {
  const dismissed = edit.findings.filter((finding) => finding.dismissed);
  return {
    wanted: JSON.stringify(wanted),
    sought: new Set(sourcesOf(edit).map(({ time, rect }) => JSON.stringify([time, rect]))),
    excused: new Set(dismissed.map(({ sightings }) => JSON.stringify(sightings))),
  };
}

const isWithin = (part: Set<string>, whole: Set<string>): boolean =>
  [...part].every((each) => whole.has(each));

/** Whether what passed a check on some terms would pass it on others. */
function holdsFor(passed: Terms, now: Terms): boolean {
  return (
    passed.wanted === now.wanted &&
    isWithin(now.sought, passed.sought) &&
    isWithin(passed.excused, now.excused)
  );
}

export class Ledger {
  /** By each chunk's stamp, which a chunk that is rendered again does not keep. */
  readonly #passed = new Map<string, { terms: Terms; notices: string[] }>();

  note(chunks: StoredChunk[], { start, end }: Range, terms: Terms, notices: string[]): void {
    for (const chunk of chunks)
      if (chunk.start >= start && chunk.end <= end) this.#passed.set(chunk.stamp, { terms, notices });
  }

  /** The frames to check, in stretches of whole chunks of up to `longest` frames, and what was noted about the others. */
  due(chunks: StoredChunk[], terms: Terms, longest: number): { stretches: Range[]; notices: string[] } {
    const verdicts = new Map<Terms, boolean>();
    const [stretches, notices] = [[] as Range[], new Set<string>()];
    for (const { stamp, start, end } of chunks) {
      const entry = this.#passed.get(stamp);
      if (entry && !verdicts.has(entry.terms)) verdicts.set(entry.terms, holdsFor(entry.terms, terms));
      const last = stretches.at(-1);
      if (entry && verdicts.get(entry.terms)) entry.notices.forEach((notice) => notices.add(notice));
      else if (last?.end === start && end - last.start <= longest) last.end = end;
      else stretches.push({ start, end });
    }
    return { stretches, notices: [...notices] };
  }
}
