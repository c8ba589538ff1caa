import { fold } from '../read/likeness.ts';

export type WordList = 'given' | 'family' | 'words' | 'common' | 'notPeople' | 'wallet';

/** What `build/lexicon.ts` writes: for each list, its words with spaces between them. */
export type LexiconData = Record<WordList | 'tokenPrefixes', string>;

/** Lists of words. A word is found in any letter case, without its accents, and with the reader's usual confusions. */
export class Lexicon {
  readonly #lists = new Map<WordList, Set<string>>();
  /** How vendors' tokens start. */
  readonly tokenPrefixes: string[];

  constructor(private readonly data: Partial<LexiconData> = {}) {
    this.tokenPrefixes = data.tokenPrefixes?.split(' ') ?? [];
  }

  has(list: WordList, word: string): boolean {
    const words = this.#lists.get(list) ?? new Set(this.data[list]?.split(' '));
    this.#lists.set(list, words);
    return words.has(fold(word));
  }
}
