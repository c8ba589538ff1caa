import { USUAL_KINDS, type BuiltInKind } from '../../secrets/kinds/kind.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { remembered } from '../kit/remembered.ts';

/** The kinds that are off are stored, so that one which a later release adds is on. */
const KEYS = {
  off: 'hushcut-kinds-off',
  faces: 'hushcut-faces',
  words: 'hushcut-own-words',
  patterns: 'hushcut-own-patterns',
};

const stored = (key: string): string | undefined =>
  remembered((storage) => storage.getItem(key)) ?? undefined;

function linesOf(text: string): string[] {
  return text.split('\n').flatMap((line) => line.trim() || []);
}

/** What the user wants looked for. The kinds are remembered for the next recording. */
export class Sought {
  kinds = $state.raw<BuiltInKind[]>([
    ...USUAL_KINDS.filter((kind) => !stored(KEYS.off)?.split(',').includes(kind)),
    ...(stored(KEYS.faces) === 'true' ? (['face'] as const) : []),
  ]);
  /** The user's own words and patterns, one to a line. They can be secrets, so they are stored only if `kept`. */
  own = $state.raw({
    words: stored(KEYS.words) ?? '',
    patterns: stored(KEYS.patterns) ?? '',
    kept: stored(KEYS.words) !== undefined,
  });

  get wanted(): Wanted {
    return {
      shapes: true,
      kinds: this.kinds,
      words: linesOf(this.own.words),
      patterns: linesOf(this.own.patterns),
    };
  }

  setKinds(kinds: BuiltInKind[]): void {
    this.kinds = kinds;
    const off = USUAL_KINDS.filter((kind) => !kinds.includes(kind));
    remembered((storage) => storage.setItem(KEYS.off, off.join(',')));
    remembered((storage) => storage.setItem(KEYS.faces, String(kinds.includes('face'))));
  }

  setOwn(fields: Partial<Sought['own']>): void {
    const own = (this.own = { ...this.own, ...fields });
    for (const name of ['words', 'patterns'] as const)
      remembered((storage) =>
        own.kept ? storage.setItem(KEYS[name], own[name]) : storage.removeItem(KEYS[name]),
      );
  }
}
