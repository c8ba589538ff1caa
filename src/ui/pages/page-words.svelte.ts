import { plural } from '../../edit/plural.ts';
import { contains, padded } from '../../geometry/rect.ts';
import { contentsOf } from '../../jobs/pages/scan.ts';
import type { Recording } from '../../media/description.ts';
import {
  occurrences,
  placeOfSpan,
  wordsTouched,
  type PageLine,
  type Place,
} from '../../secrets/read/page-lines.ts';
import type { Prompts } from '../editor/prompts.svelte.ts';
import { Task } from '../kit/task.svelte.ts';
import type { PageBoxes } from './page-boxes.svelte.ts';

interface Needs {
  recording: Recording;
  boxes: PageBoxes;
  prompts: Prompts;
}

/** Hides words that the user names, by typing them or by picking them on a page. */
export class PageWords {
  readonly task = new Task();
  /** Whether a click or a drag on a page hides words. */
  picking = $state(false);
  sought = $state('');
  /** Each occurrence of what is sought, as a place for each line that it runs over. Null until the pages are read. */
  readonly matches: Place[][] | null;
  /** Those that no box covers yet. */
  readonly showing: Place[][];
  #lines = $state.raw<PageLine[] | null>(null);
  #picked: Place[] = [];

  constructor(private readonly editor: Needs) {
    this.matches = $derived.by(
      () => this.#lines && occurrences(this.#lines, this.sought).map((spans) => spans.map(placeOfSpan)),
    );
    this.showing = $derived.by(() =>
      (this.matches ?? []).filter((places) => places.some((place) => !this.#isHidden(place))),
    );
  }

  /** Reads the pages, unless that is done or under way, and then hides the words that were picked meanwhile. */
  async read(): Promise<void> {
    if (this.task.progress) return;
    const { recording, prompts } = this.editor;
    this.#lines ??=
      (
        await this.task.run('Reading the words', (signal, onProgress) =>
          contentsOf(signal, recording, onProgress),
        )
      )?.lines ?? null;
    const [lines, picked] = [this.#lines, this.#picked.splice(0)];
    if (!lines || picked.length === 0) return;
    const places = picked.flatMap((area) => wordsTouched(lines, area)).map(placeOfSpan);
    if (places.length === 0) prompts.say('No words were read there. Draw a box over it instead.');
    else this.#hide(places);
  }

  hideAt(area: Place): void {
    this.#picked.push(area);
    void this.read();
  }

  hideAll(): void {
    const { length } = this.showing;
    if (length > 0 && this.#hide(this.showing.flat()))
      this.editor.prompts.say(`That text is now hidden in ${plural(length, 'place')}.`);
  }

  #hide(places: Place[]): boolean {
    return this.editor.boxes.add(places.filter((place) => !this.#isHidden(place)));
  }

  #isHidden({ page, rect }: Place): boolean {
    return this.editor.boxes.masksOn.get(page)?.some((box) => contains(padded(box.rect, 1), rect)) ?? false;
  }
}
