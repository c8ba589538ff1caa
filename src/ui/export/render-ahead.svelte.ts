import type { Edit } from '../../edit/edit.ts';
import type { ExportOptions } from '../../edit/output.ts';
import { checkedExport, type Checked } from '../../jobs/check/checked-export.ts';
import type { OnProgress } from '../../jobs/job.ts';
import type { Recording } from '../../media/description.ts';
import type { Wanted } from '../../secrets/kinds/own-words.ts';
import { Preference } from '../kit/preference.svelte.ts';

/** The work starts once nothing has changed for this long. */
const PAUSE_MS = 1500;
/** The chunks and the file made from them take at most about this much storage. A larger export is not made ahead. */
export const AHEAD_BYTES = 2e9;

/** All that an export is made from. */
export interface Order {
  edit: Edit;
  options: ExportOptions;
  wanted: Wanted;
  listened: boolean;
}

interface Needs {
  recording: Recording;
  /** What Export would make, once there is nothing to wait for or to ask about. */
  order: () => Order | null;
  isPlaying: () => boolean;
  isExporting: () => boolean;
  /** Takes the mends of a result into the edit, and returns that. */
  takeMends: (checked: Checked) => Edit;
}

interface Job {
  order: Order;
  stop: AbortController;
  isChecking: boolean;
  onProgress?: OnProgress;
  done: Promise<void>;
}

function isSame(a: Order | null | undefined, b: Order | null): boolean {
  const rest = ({ options, wanted, listened }: Order): string => JSON.stringify([options, wanted, listened]);
  return Boolean(a && b && a.edit === b.edit && rest(a) === rest(b));
}

/** Renders and checks the export while the user pauses. Make it while a component starts. */
export class RenderAhead {
  readonly enabled = new Preference('hushcut-render-ahead', true);
  /** The file that Export would make now, if it is there and has passed. */
  readonly ready: Checked | null;
  /** Null for one that failed. Export then says why. */
  #made = $state.raw<{ order: Order; checked: Checked | null } | null>(null);
  #job = $state.raw<Job | null>(null);

  constructor(private readonly needs: Needs) {
    const order = $derived(this.enabled.isOn ? needs.order() : null);
    const isMade = $derived.by(() => isSame(this.#made?.order, order));
    this.ready = $derived.by(() =>
      isMade && this.#made?.checked?.leaks.length === 0 ? this.#made.checked : null,
    );
    $effect(() => {
      if (!order || isMade || this.#job || needs.isPlaying() || needs.isExporting()) return;
      const timer = setTimeout(() => this.#start(order), PAUSE_MS);
      return () => clearTimeout(timer);
    });
    $effect(() => {
      if (needs.isPlaying() || !isSame(this.#job?.order, order)) this.#job?.stop.abort();
    });
    $effect(() => () => this.#job?.stop.abort());
  }

  get isWorking(): boolean {
    return this.#job !== null;
  }

  /**
   * Hands over the file, if it is made or only its check is left. Otherwise it stops, since an export with all of the
   * processors is quicker, and finds the chunks that are done.
   */
  async take(order: Order, onProgress: OnProgress): Promise<Checked | null> {
    const job = this.#job;
    const isAwaited = job?.isChecking && isSame(job.order, order);
    if (isAwaited) job.onProgress = onProgress;
    else job?.stop.abort();
    await job?.done;
    const made = this.#made;
    this.#made = null;
    return isSame(made?.order, isAwaited ? this.needs.order() : order) ? (made?.checked ?? null) : null;
  }

  #start(order: Order): void {
    const { recording, takeMends } = this.needs;
    const stop = new AbortController();
    const request = { ...order, recording, background: true, onChecking: () => (job.isChecking = true) };
    const done = checkedExport(stop.signal, request, (progress) => job.onProgress?.(progress))
      .catch(() => null)
      .then((checked) => {
        this.#job = null;
        if (stop.signal.aborted || !isSame(order, this.needs.order())) return;
        const edit = checked ? takeMends(checked) : order.edit;
        this.#made = { order: { ...order, edit }, checked: checked && { ...checked, edit, mends: [] } };
      });
    const job: Job = { order, stop, isChecking: false, done };
    this.#job = job;
  }
}
