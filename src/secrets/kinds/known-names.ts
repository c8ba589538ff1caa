/** A name that was seen once, under a label or in an e-mail address, is known everywhere. */
import { groupedBy } from '../../geometry/grouped.ts';
import { fold } from '../read/likeness.ts';
import type { Span, TextLine } from '../read/text.ts';
import { PARTICLES } from './families/people.ts';
import { valueOf, type Hit } from './hit.ts';
import type { Lexicon } from './lexicon.ts';

/** Shorter words are initials and particles. */
const SHORTEST = 3;
const REASON = 'a name that also shows elsewhere';

function wordsOf(text: string): RegExpExecArray[] {
  return [...text.matchAll(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu)].filter(([word]) => word.length >= SHORTEST);
}

/** The words of a hit that name a person. An address needs one that is known as a name, or it can be a team's. */
function namesOf(hit: Hit, lexicon: Lexicon): string[] {
  const words = wordsOf(valueOf(hit).split('@')[0] ?? '').map(([word]) => word);
  const isName = (word: string): boolean =>
    (lexicon.has('given', word) || lexicon.has('family', word)) && !lexicon.has('common', word);
  if (hit.kind === 'name') return words.filter((word) => !PARTICLES.includes(word));
  return hit.kind === 'email' && words.some(isName) ? words : [];
}

/** Each further place of a known name, with the hit that it is known from. */
export function knownNamesIn(lines: TextLine[], hits: Hit[], lexicon: Lexicon): { hit: Hit; known: Hit }[] {
  const owners = new Map<string, Hit>();
  const taken = groupedBy(
    hits.flatMap(({ spans }) => spans),
    ({ line }) => line,
  );
  for (const hit of hits)
    for (const key of namesOf(hit, lexicon).map(fold))
      if (owners.get(key)?.kind !== 'name') owners.set(key, hit);
  return lines.flatMap((line) => {
    const runs: { span: Span; known: Hit; telling: boolean }[] = [];
    for (const { index: start, 0: word } of owners.size > 0 ? wordsOf(line.text) : []) {
      const [known, end] = [owners.get(fold(word)), start + word.length];
      if (!known || taken.get(line)?.some((span) => span.start < end && start < span.end)) continue;
      const last = runs.at(-1);
      // An English word is that name only beside the rest of it, or with a capital where it is no everyday one.
      const telling = !lexicon.has(/^\p{Lu}/u.test(word) ? 'common' : 'words', word);
      if (last && start - last.span.end <= 1)
        Object.assign(last, { span: { ...last.span, end }, telling: true });
      else runs.push({ span: { line, start, end }, known, telling });
    }
    return runs
      .filter(({ telling }) => telling)
      .map(({ span, known }) => ({ hit: { kind: 'name' as const, reason: REASON, spans: [span] }, known }));
  });
}
