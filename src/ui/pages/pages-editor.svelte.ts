import { createContext } from 'svelte';
import type { Edit } from '../../edit/edit.ts';
import { pagedOf, type Recording } from '../../media/description.ts';
import type { Size } from '../../geometry/rect.ts';
import { History } from '../editor/history.svelte.ts';
import { Prompts } from '../editor/prompts.svelte.ts';
import type { Review } from '../editor/review.ts';
import { Findings } from '../find/findings.svelte.ts';
import { Scanner } from '../find/scanner.svelte.ts';
import { PageBoxes } from './page-boxes.svelte.ts';
import { PageWords } from './page-words.svelte.ts';
import { PagesExporter } from './pages-exporter.svelte.ts';
import { PagesView } from './pages-view.svelte.ts';

/** One open screenshot or PDF. Make it while a component starts. */
export class PagesEditor implements Review {
  readonly sizes: Size[];
  readonly isPdf: boolean;
  readonly history: History;
  readonly prompts = new Prompts();
  readonly scanner: Scanner;
  readonly findings: Findings;
  readonly view: PagesView;
  readonly boxes: PageBoxes;
  readonly words: PageWords;
  readonly exporter: PagesExporter;
  showsShortcuts = $state(false);

  constructor(
    readonly recording: Recording,
    opened: Edit,
  ) {
    const { format, pages } = pagedOf(recording.description);
    this.sizes = pages;
    this.isPdf = format === 'pdf';
    this.history = new History(opened);
    const { history, prompts } = this;
    this.view = new PagesView(pages, this.isPdf);
    this.scanner = new Scanner({ recording, history, prompts });
    this.boxes = new PageBoxes(history, prompts, this.isPdf);
    this.findings = new Findings({
      history,
      prompts,
      sought: this.scanner.sought,
      goTo: ({ time, rect }) => this.view.goTo({ page: time, rect }),
    });
    this.words = new PageWords(this);
    this.exporter = new PagesExporter(this);
  }

  /** For those who have no pointer. */
  drawInMiddle(): void {
    const { page } = this.view;
    const { width, height } = this.sizes[page] as Size;
    const { round, ceil } = Math;
    const rect = {
      x: round(width * 0.375),
      y: round(height * 0.47),
      w: ceil(width * 0.25),
      h: ceil(height * 0.06),
    };
    this.boxes.draw({ page, rect });
    this.view.goTo({ page, rect });
  }
}

export const [getPagesEditor, setPagesEditor] = createContext<PagesEditor>();
