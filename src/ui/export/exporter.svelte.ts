import { toEdl, toFcpxml, CUT_LIST_NOTICE } from '../../edit/cut-list.ts';
import type { Edit } from '../../edit/edit.ts';
import { unreviewed } from '../../edit/findings.ts';
import { withMended, type Leak } from '../../edit/leaks.ts';
import type { EngineName, ExportOptions, StillFormat } from '../../edit/output.ts';
import { requireFaultless } from '../../edit/plan.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import type { Verdict } from '../../jobs/check/check.ts';
import { mendExport } from '../../jobs/check/mend.ts';
import { exportRecording, type ExportResult } from '../../jobs/export/export.ts';
import type { OnProgress } from '../../jobs/job.ts';
import { stillImage } from '../../jobs/preview/pictures.ts';
import type { Editor } from '../editor/editor.svelte.ts';
import { download } from '../kit/download.ts';
import { withoutExtension } from '../../project/paths.ts';
import { plural } from '../kit/format.ts';
import { Task } from '../kit/task.svelte.ts';
import type { Library } from '../projects/library.svelte.ts';

export type CutListFormat = 'edl' | 'fcpxml';

type Project = Pick<Library, 'beforeExport' | 'exported'>;
type Making = (
  signal: AbortSignal,
  edit: Edit,
  onProgress: OnProgress,
) => Promise<ExportResult & { edit?: Edit }>;

/** Makes files from the edit, one at a time, and downloads them. */
export class Exporter {
  readonly task = new Task();
  /** The last file, the edit that it was made from, and whether it is the whole result as an MP4. */
  done = $state.raw<(ExportResult & { edit: Edit; whole?: true }) | null>(null);
  /** Set while the user is asked whether to go on with findings that are not reviewed. */
  answer = $state.raw<((goOn: boolean) => void) | null>(null);

  constructor(
    private readonly editor: Editor,
    private readonly project: Project,
  ) {}

  get busy(): boolean {
    return this.task.progress !== null;
  }

  /** The whole result as an MP4. */
  async finish(engine?: EngineName): Promise<void> {
    await this.#keep(await this.render({ format: 'mp4', engine }));
  }

  /** Hides a check's leaks and makes the file again. It is downloaded only if it then passes. */
  async mend(verdict: Verdict): Promise<void> {
    const { editor } = this;
    const { recording, description, finder } = editor;
    const hide = (leaks: Leak[]): Edit => {
      editor.history.amend(withMended(editor.edit, leaks, description.rate));
      return editor.edit;
    };
    const file = await this.#deliver(async (signal, _, onProgress) => {
      const result = await mendExport(
        signal,
        { recording, verdict, wanted: finder.wanted, hide },
        onProgress,
      );
      const { leaks, notices } = result.verdict;
      if (leaks.length > 0)
        throw new Error(
          `It would still have ${plural(leaks.length, 'leak')}. “Check export” under Review shows where.`,
        );
      const passed = `Mended ${plural(result.mended.length, 'leak')}, and checked again: passed. Delete the earlier file.`;
      return { file: result.file, edit: result.edit, notices: [passed, ...result.notices, ...notices] };
    });
    await this.#keep(file);
  }

  async #keep(file: File | undefined): Promise<void> {
    if (!file) return;
    this.done &&= { ...this.done, whole: true };
    await this.project.exported(file);
  }

  async render(options: ExportOptions): Promise<File | undefined> {
    const { recording } = this.editor;
    if (options.format !== 'mp3' && options.format !== 'wav' && !(await this.#mayShowPicture())) return;
    return this.#deliver((signal, edit, onProgress) =>
      exportRecording(signal, { recording, edit, options }, onProgress),
    );
  }

  async still(format: StillFormat, maxHeight: number | undefined): Promise<File | undefined> {
    const { recording, playhead } = this.editor;
    if (!(await this.#mayShowPicture())) return;
    return this.#deliver(async (signal, edit) => ({
      file: await stillImage(signal, { recording, edit, tick: playhead.tick, format, maxHeight }),
      notices: [],
    }));
  }

  cutList(format: CutListFormat): Promise<File | undefined> {
    const { recording } = this.editor;
    return this.#deliver(async (signal, edit, onProgress) => {
      const plan = await planFor(
        signal,
        recording,
        { ...edit, redactions: [], soundRedactions: [] },
        onProgress,
      );
      requireFaultless(plan);
      const text = { edl: toEdl, fcpxml: toFcpxml }[format](plan, recording.name);
      return {
        file: new File([text], `${withoutExtension(recording.name)}.${format}`),
        notices: [CUT_LIST_NOTICE],
      };
    });
  }

  async #mayShowPicture(): Promise<boolean> {
    const { finder, following, edit } = this.editor;
    if ([finder.task, finder.picks, following.task].some(({ progress }) => progress)) {
      this.task.error = 'Hushcut is still working out what to hide. Wait for that, or cancel it.';
      return false;
    }
    if (unreviewed(edit).length === 0) return true;
    const goOn = await new Promise<boolean>((resolve) => (this.answer = resolve));
    this.answer = null;
    return goOn;
  }

  async #deliver(make: Making): Promise<File | undefined> {
    const { playhead, analysis, redactions, description } = this.editor;
    this.done = null;
    playhead.pause();
    if (redactions.draft?.box) {
      this.editor.panel = 'hide';
      this.task.error =
        'The box that you drew is not added yet, so it would not be hidden. Add it or cancel it first.';
      return;
    }
    // The job trims by the settings, so the timeline has to catch up with them.
    if (analysis.stopped) void analysis.measure();
    const result = await this.task.run('Getting ready', async (signal, onProgress) => {
      // This can bring in redactions from the folder or another tab, so the edit is read after it.
      await this.project.beforeExport();
      const { edit } = this.editor;
      return { edit, ...(await make(signal, edit, onProgress)) };
    });
    if (!result) return;
    const notices = result.notices.filter((notice) => !description.notices.includes(notice));
    this.done = { ...result, notices };
    download(result.file);
    return result.file;
  }
}
