import { withBoxChanged } from '../../edit/box-changes.ts';
import { withNewRedactions } from '../../edit/changes.ts';
import { LIMITS } from '../../edit/limits.ts';
import { boxAt, pageBoxes, type PageBox } from '../../edit/pages.ts';
import type { Redaction } from '../../edit/redaction.ts';
import { groupedBy } from '../../geometry/grouped.ts';
import type { Place } from '../../secrets/read/page-lines.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Prompts } from '../editor/prompts.svelte.ts';

/** Making, choosing and changing the boxes on pages. */
export class PageBoxes {
  readonly selected: Redaction | undefined;
  readonly onPage: Map<number, Redaction[]>;
  /** As the export paints them. */
  readonly masksOn: Map<number, PageBox[]>;
  #selectedId = $state<string | null>(null);
  #justDrawnId: string | null = null;

  constructor(
    private readonly history: History,
    private readonly prompts: Prompts,
    isPdf: boolean,
  ) {
    const redactions = $derived(history.edit.redactions);
    this.selected = $derived.by(() => redactions.find(({ id }) => id === this.#selectedId));
    this.onPage = $derived(groupedBy(redactions, ({ start }) => start));
    this.masksOn = $derived(groupedBy(pageBoxes({ redactions }, isPdf), ({ page }) => page));
  }

  select(box: Redaction | null | undefined): void {
    this.#selectedId = box?.id ?? null;
  }

  /** Returns whether there was room for them. */
  add(places: Place[]): boolean {
    const { history } = this;
    const fits = history.edit.redactions.length + places.length <= LIMITS.redactions;
    if (fits) history.amend(withNewRedactions(history.edit, places.map(boxAt)));
    else
      this.prompts.say(
        `Nothing was hidden: a project holds at most ${LIMITS.redactions.toLocaleString('en')} boxes.`,
      );
    return fits;
  }

  draw(place: Place): void {
    if (!this.add([place])) return;
    this.select(this.history.edit.redactions.at(-1));
    this.#justDrawnId = this.#selectedId;
  }

  /** True once for a box that was just drawn. */
  claimFocus({ id }: Redaction): boolean {
    const isNew = id === this.#justDrawnId;
    if (isNew) this.#justDrawnId = null;
    return isNew;
  }

  update(box: Redaction, fields: Partial<Redaction>, gesture?: string): void {
    this.history.amend(withBoxChanged(this.history.edit, box, fields), gesture);
  }
}
