/** What an export came to, in plain words. It never claims more than was checked. */
import { formatTime } from '../geometry/time.ts';
import type { Edit } from './edit.ts';
import { hiddenIds } from './findings.ts';
import { plural } from './plural.ts';
import { groupOf } from './redaction.ts';

export const NOT_SEARCHED = 'Nothing was searched for, so secrets may show.';

export interface Outcome {
  /** In seconds or, for a PDF, in pages. Null for a screenshot. */
  lengths: { before: number; after: number } | { pages: number } | null;
  /** Findings, drawn boxes, mutes and bleeps. */
  hidden: number;
  /** Findings that the user left visible. */
  visible: number;
  /** How much of the picture was searched for secrets. Null where the file has no picture. */
  searched: 'all' | 'part' | 'none' | null;
  /** Whether speech was searched for secrets. Missing where the file has no sound. */
  listened?: boolean;
  /** Whether the finished file's frames were checked. */
  checked: boolean;
  /** The leaks that the check found and that were hidden, and those that are left. */
  mended: number;
  leaks: number;
}

/** How many things a file made from an edit hides and leaves visible. `picture` says whether it has one. */
export function countsOf(edit: Edit, picture: boolean): Pick<Outcome, 'hidden' | 'visible'> {
  const hidden = hiddenIds(edit);
  // Found boxes that were stored without their finding are one thing where they have one label.
  const things = edit.redactions.map(
    (box) => (box.origin === 'found' && !box.finding && box.label) || groupOf(box),
  );
  return {
    hidden:
      (picture ? new Set(things).size : 0) +
      new Set(edit.soundRedactions.map(({ id, finding = id }) => finding)).size,
    visible: edit.findings.filter(({ id, spoken }) => (picture || spoken) && !hidden.has(id)).length,
  };
}

/** Whether nothing is known to be amiss, nor left unsearched. */
export function isClear({ searched, leaks, visible }: Outcome): boolean {
  return leaks === 0 && visible === 0 && (searched === null || searched === 'all');
}

function lengthOf(lengths: Outcome['lengths']): string {
  if (!lengths) return 'One picture';
  if ('pages' in lengths) return plural(lengths.pages, 'page');
  const [before, after] = [lengths.before, lengths.after].map((seconds) => formatTime(seconds));
  return before === after ? `${after} long` : `${before} became ${after}`;
}

/** `2:00 became 1:14, 7 things hidden, 2 left visible by you, checked.`, and a sentence for each reservation. */
export function summaryOf({
  lengths,
  hidden,
  visible,
  searched,
  listened,
  checked,
  mended,
  leaks,
}: Outcome): string[] {
  const passed = checked && leaks === 0;
  const parts = [
    lengthOf(lengths),
    hidden > 0 ? `${plural(hidden, 'thing')} hidden` : 'nothing hidden',
    visible > 0 && `${visible.toLocaleString('en')} left visible by you`,
    passed && searched === 'all' && 'checked',
    passed && searched !== 'all' && hidden > 0 && 'masks checked',
  ];
  const reservations = [
    leaks > 0 && `The check found ${plural(leaks, 'leak')} that could not be mended.`,
    mended > 0 && `The check found ${plural(mended, 'leak')}, now hidden.`,
    searched === 'none' && NOT_SEARCHED,
    searched === 'part' &&
      'The scan was skipped part of the way. Nothing was searched for after that, so secrets may show.',
    listened === false && 'Speech was not searched.',
  ];
  return [`${parts.filter(Boolean).join(', ')}.`, ...reservations.filter((line) => line !== false)];
}
