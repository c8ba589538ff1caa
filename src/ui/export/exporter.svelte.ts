import { toEdl, toFcpxml, CUT_LIST_NOTICE } from '../../edit/cut-list.ts';
import type { Edit } from '../../edit/edit.ts';
import { kindNotices } from '../../edit/findings.ts';
import { withMended, type Leak } from '../../edit/leaks.ts';
import { isPlain, isVideo, type ExportOptions, type StillFormat } from '../../edit/output.ts';
import { requireFaultless } from '../../edit/plan.ts';
import { isClear, NOT_SEARCHED, summaryOf } from '../../edit/summary.ts';
import { planFor } from '../../jobs/analyse/analyse.ts';
import { awake } from '../../jobs/awake.ts';
import { checkedExport, type Checked } from '../../jobs/check/checked-export.ts';
import { keepDraft } from '../../jobs/export/export.ts';
import type { OnProgress } from '../../jobs/job.ts';
import { stillImage } from '../../jobs/preview/pictures.ts';
import { captionsFile } from '../../jobs/speech/captions.ts';
import { withoutExtension } from '../../project/paths.ts';
import { expectedSize } from '../../media/expected-size.ts';
import type { CaptionFormat } from '../../transcript/captions.ts';
import type { Editor } from '../editor/editor.svelte.ts';
import { download } from '../kit/download.ts';
import { Preference } from '../kit/preference.svelte.ts';
import { Task } from '../kit/task.svelte.ts';
import type { Library } from '../projects/library.svelte.ts';
import { optionsOf, USUAL_CHOICES, type Choices, type CutListFormat } from './formats.ts';
import { awaitSpeech, getReady, isDecided } from './readiness.ts';
import { AHEAD_BYTES, RenderAhead, type Order } from './render-ahead.svelte.ts';

type Project = Pick<Library, 'beforeExport' | 'exported'>;

/** A file that was downloaded. */
export interface Done {
  file: File;
  /** What it was made from. */
  edit: Edit;
  summary: string[];
  notices: string[];
  /** Whether nothing about it calls for care. */
  isClear: boolean;
}

/** Makes the chosen file from the edit, checks it and downloads it. Make it while a component starts. */
export class Exporter {
  readonly task = new Task();
  readonly fast = new Preference('hushcut-fast-engine', false);
  readonly ahead: RenderAhead;
  choices = $state.raw<Choices>(USUAL_CHOICES);
  done = $state.raw<Done | null>(null);
  /** Whether the export waits for what is to be hidden. */
  isWaiting = $state(false);
  /** Set while the user is asked what to do with a file that still leaks. */
  leaking = $state.raw<{ checked: Checked; answer: (isWanted: boolean) => void } | null>(null);
  /** Null for a format that is not rendered. */
  readonly options: ExportOptions | null;
  readonly expectedBytes: number | null;

  constructor(
    private readonly editor: Editor,
    private readonly project: Project,
  ) {
    const { recording, description, playhead, analysis } = editor;
    const isFast = $derived(this.fast.isOn && (description.video?.decoders.includes('browser') ?? false));
    this.options = $derived(optionsOf(this.choices, description, isFast));
    const guess = $derived(this.options && expectedSize(description, editor.plan, this.options));
    const order = $derived.by(() => {
      const { options } = this;
      const isDue = options && isPlain(options) && 2 * (guess ?? 0) <= AHEAD_BYTES;
      const isPossible = !analysis.pending && editor.plan.faults.length === 0 && !editor.redactions.draft;
      return isDue && isPossible && isDecided(editor) ? this.#orderOf(options) : null;
    });
    this.ahead = new RenderAhead({
      recording,
      order: () => order,
      isPlaying: () => playhead.playing,
      isExporting: () => this.busy,
      takeMends: ({ mends }) => this.#takeMends(mends),
    });
    this.expectedBytes = $derived(this.ahead.ready?.file.size ?? (analysis.pending ? null : guess));
  }

  get busy(): boolean {
    return this.task.progress !== null;
  }

  async export(): Promise<void> {
    const { editor, choices, options } = this;
    const { format } = choices;
    this.done = null;
    editor.playhead.pause();
    if (editor.redactions.draft?.box) {
      editor.panel = 'boxes';
      this.task.error =
        'The box that you drew is not added yet, so it would not be hidden. Add it or cancel it first.';
      return;
    }
    // The job trims by the settings, so the timeline has to catch up with them.
    if (editor.analysis.stopped) void editor.analysis.measure();
    const done = await this.task.run('Getting ready', (signal, onProgress) =>
      awake(async () => {
        // This can bring in redactions from the folder or another tab, so the edit is read after it.
        await this.project.beforeExport();
        if (format.kind === 'cut-list') return this.#cutList(signal, format.id, onProgress);
        if (format.kind === 'captions') return this.#captions(signal, format.id, onProgress);
        if (format.kind === 'still') return this.#still(signal, format.id, choices.height || undefined);
        return options && this.#render(signal, options, onProgress);
      }),
    );
    if (!done) return;
    this.done = {
      ...done,
      notices: done.notices.filter((notice) => !editor.description.notices.includes(notice)),
    };
    download(done.file);
    if (options && isPlain(options)) await this.project.exported(done.file);
  }

  /** Hides the leaks of a check that the user asked for, and exports again. */
  mend(leaks: Leak[]): Promise<void> {
    this.#takeMends([leaks]);
    return this.export();
  }

  #orderOf(options: ExportOptions): Order {
    const { edit, scanner, speech } = this.editor;
    return { edit, options, wanted: scanner.wanted, listened: speech.isSearched };
  }

  #getReady(signal: AbortSignal): Promise<boolean> {
    this.isWaiting = true;
    return getReady(signal, this.editor).finally(() => (this.isWaiting = false));
  }

  #awaitSpeech(signal: AbortSignal): Promise<void> {
    this.isWaiting = true;
    return awaitSpeech(signal, this.editor).finally(() => (this.isWaiting = false));
  }

  #takeMends(mends: Leak[][]): Edit {
    const { history, description } = this.editor;
    for (const leaks of mends)
      history.learn(crypto.randomUUID(), (edit) => withMended(edit, leaks, description.rate));
    return history.edit;
  }

  async #render(signal: AbortSignal, options: ExportOptions, onProgress: OnProgress): Promise<Done | null> {
    const { editor } = this;
    const { recording } = editor;
    for (;;) {
      if (isVideo(options.format) && !(await this.#getReady(signal))) return null;
      await this.#awaitSpeech(signal);
      const order = this.#orderOf(options);
      const ahead = await this.ahead.take(order, onProgress);
      const checked = ahead ?? (await checkedExport(signal, { ...order, recording }, onProgress));
      signal.throwIfAborted();
      // What the user hid meanwhile must not show. The chunks that it leaves alone are not made again.
      const madeFrom = ahead?.edit ?? order.edit;
      const isWhole = (['redactions', 'soundRedactions'] as const).every(
        (list) => editor.edit[list] === madeFrom[list],
      );
      const edit = editor.edit === madeFrom ? this.#takeMends(checked.mends) : madeFrom;
      if (!isWhole) continue;
      if (checked.leaks.length > 0 && !(await this.#isWantedAnyway(checked))) return null;
      const file = isPlain(options) ? await keepDraft(recording, checked.file) : checked.file;
      const { outcome, notices } = checked;
      if (file)
        return {
          file,
          edit,
          notices: [...notices, ...editor.speech.notices.filter((notice) => !notices.includes(notice))],
          summary: summaryOf(outcome),
          isClear: isClear(outcome) && kindNotices(order.wanted).length + editor.speech.notices.length === 0,
        };
    }
  }

  async #isWantedAnyway(checked: Checked): Promise<boolean> {
    const isWanted = await new Promise<boolean>((answer) => (this.leaking = { checked, answer }));
    this.leaking = null;
    return isWanted;
  }

  async #still(
    signal: AbortSignal,
    format: StillFormat,
    maxHeight: number | undefined,
  ): Promise<Done | null> {
    const { tick } = this.editor.playhead;
    if (!(await this.#getReady(signal))) return null;
    const { recording, edit, scanner, findings } = this.editor;
    const file = await stillImage(signal, { recording, edit, tick, format, maxHeight });
    const summary = ['One frame, with its masks.', ...(scanner.isOn ? [] : [NOT_SEARCHED])];
    return { file, edit, summary, notices: [], isClear: scanner.isOn && findings.visible.length === 0 };
  }

  async #captions(signal: AbortSignal, format: CaptionFormat, onProgress: OnProgress): Promise<Done> {
    const { recording, speech, findings } = this.editor;
    if (!speech.isOn) speech.switch(true);
    await this.#awaitSpeech(signal);
    const { edit } = this.editor;
    const { file, notices } = await captionsFile(signal, { recording, edit, format }, onProgress);
    const isClear = notices.length === 0 && !findings.visible.some(({ spoken }) => spoken);
    return {
      file,
      edit,
      summary: ['Captions for the video as it is cut now, without what is bleeped.'],
      notices,
      isClear,
    };
  }

  async #cutList(signal: AbortSignal, format: CutListFormat, onProgress: OnProgress): Promise<Done> {
    const { recording, edit } = this.editor;
    const plan = await planFor(
      signal,
      recording,
      { ...edit, redactions: [], soundRedactions: [] },
      onProgress,
    );
    requireFaultless(plan);
    const text = { edl: toEdl, fcpxml: toFcpxml }[format](plan, recording.name);
    const file = new File([text], `${withoutExtension(recording.name)}.${format}`);
    return { file, edit, summary: [], notices: [CUT_LIST_NOTICE], isClear: false };
  }
}
