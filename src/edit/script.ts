/** The transcript as the edit leaves it. */
import { RangeIndex } from '../geometry/range-index.ts';
import { clip, totalLength, unite, type Range } from '../geometry/ranges.ts';
import { tickAt } from '../geometry/time.ts';
import type { Word } from '../transcript/words.ts';
import type { Edit } from './edit.ts';
import type { SoundRedaction } from './redaction.ts';
import { segmentOfTick, type TimeMap } from './time-map.ts';

/** A word is silenced once this share of it is. */
const SILENCED_SHARE = 0.25;
const BLEEP = '[bleep]';

/** A word that is silenced has lost its text, and a run of them is one. */
export interface ScriptWord extends Word {
  silenced?: SoundRedaction['kind'];
}

const middleOf = ({ start, end }: Range): number => (start + end) / 2;

/** Returns what finds those of a list that meet some seconds. */
export function finderOf<Item extends Range>(list: readonly Item[]): (range: Range) => Item[] {
  const milliseconds = ({ start, end }: Range): Range => ({
    start: Math.round(1000 * start),
    end: Math.round(1000 * end),
  });
  const index = new RangeIndex(list.map((item) => ({ ...milliseconds(item), item })));
  return (range) => index.meeting(milliseconds(range)).map(({ item }) => item);
}

export function scriptOf(
  words: Word[],
  { spellings = [], soundRedactions }: Pick<Edit, 'spellings' | 'soundRedactions'>,
): ScriptWord[] {
  const [spellingsOf, silencesOn] = [finderOf(spellings), finderOf(soundRedactions)];
  const script: ScriptWord[] = [];
  let corrected: Word | undefined;
  for (const word of words) {
    const over = silencesOn(word);
    const last = script.at(-1);
    if (over.length > 0 && totalLength(unite(clip(over, word))) >= SILENCED_SHARE * (word.end - word.start)) {
      const silenced = over.some(({ kind }) => kind === 'bleep') ? 'bleep' : 'mute';
      if (last?.silenced === silenced && over.some(({ start }) => start < last.end)) last.end = word.end;
      else
        script.push({
          start: word.start,
          end: word.end,
          text: silenced === 'bleep' ? BLEEP : '[muted]',
          silenced,
        });
      continue;
    }
    const spelling = spellingsOf(word).find(
      ({ start, end }) => start <= middleOf(word) && middleOf(word) < end,
    );
    if (!spelling) script.push(word);
    else if (spelling !== corrected && !silencesOn(spelling).some((each) => !over.includes(each)))
      script.push((corrected = spelling));
  }
  return script;
}

export function withSpelling(edit: Edit, word: Word): Edit {
  const others = edit.spellings?.filter((other) => clip([other], word).length === 0) ?? [];
  return { ...edit, spellings: [...others, word] };
}

/** Whether a word is in the output's sound. */
export function isHeard(map: TimeMap, word: Range): boolean {
  return segmentOfTick(map, tickAt(middleOf(word), map.rate))?.muted === false;
}
