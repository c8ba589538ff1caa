import type { Edit } from '../../edit/edit.ts';
import { exportPaged, type PagedResult } from '../../jobs/pages/export.ts';
import type { Paged, Recording } from '../../media/description.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Scanner } from '../find/scanner.svelte.ts';
import { download } from '../kit/download.ts';
import { Task } from '../kit/task.svelte.ts';
import { until } from '../kit/until.svelte.ts';
import type { PageWords } from './page-words.svelte.ts';

interface Needs {
  recording: Recording;
  history: History;
  scanner: Scanner;
  words: PageWords;
}

type Made = PagedResult & { edit: Edit };

/** Hands over a screenshot or a PDF, once it is scanned and has passed its check. */
export class PagesExporter {
  readonly task = new Task();
  done = $state.raw<(Made & { how: 'Downloaded' | 'Copied' }) | null>(null);

  constructor(private readonly editor: Needs) {}

  get busy(): boolean {
    return this.task.progress !== null;
  }

  async export(): Promise<void> {
    const made = this.busy ? undefined : await this.#make();
    if (!made) return;
    download(made.file);
    this.done = { ...made, how: 'Downloaded' };
  }

  /** The clipboard is asked at once, since a browser allows that only right after a click or a key. It takes only PNG. */
  async copy(): Promise<void> {
    if (this.busy) return;
    const making = this.#make('png');
    const picture = making.then((made) => made?.file ?? Promise.reject(new Error('No picture was made.')));
    picture.catch(() => undefined);
    const write = async (): Promise<void> =>
      navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
    const [made, isCopied] = await Promise.all([
      making,
      write().then(
        () => true,
        () => false,
      ),
    ]);
    if (made && isCopied) this.done = { ...made, how: 'Copied' };
    else if (made) this.task.error = 'The browser did not allow copying. Try again, or use Export.';
  }

  #make(format?: Paged['format']): Promise<Made | undefined> {
    const { recording, history, scanner, words } = this.editor;
    this.done = null;
    return this.task.run('Getting the file ready', async (signal, onProgress) => {
      if (!scanner.isSettled && scanner.task.error) void scanner.run();
      // A box that is added meanwhile must be in the file.
      for (;;) {
        await until(signal, () => (scanner.isSettled || scanner.task.error !== null) && !words.task.progress);
        if (!scanner.isSettled) throw new Error(`The scan failed. ${scanner.task.error}`);
        const { edit } = history;
        const made = await exportPaged(
          signal,
          { recording, edit, wanted: scanner.wanted, format },
          onProgress,
        );
        if (edit !== history.edit || !scanner.isSettled) continue;
        if (made.leaks.length > 0) throw new Error(`It did not pass the check. ${made.leaks.join(' ')}`);
        return { ...made, edit };
      }
    });
  }
}
