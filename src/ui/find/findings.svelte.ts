import { foundUnder, withAccepted, withoutBox, withShown } from '../../edit/finding-changes.ts';
import { hiddenIds, titleOf, type Finding, type Found } from '../../edit/findings.ts';
import { plural } from '../../edit/plural.ts';
import type { Keyframe, Redaction } from '../../edit/redaction.ts';
import { isCredential, type BuiltInKind } from '../../secrets/kinds/kind.ts';
import type { History } from '../editor/history.svelte.ts';
import type { Prompts } from '../editor/prompts.svelte.ts';
import { nameOf as nameOfBox } from '../redactions/names.ts';
import type { Sought } from './sought.svelte.ts';

interface Needs {
  history: History;
  goTo: (place: Keyframe) => void;
  prompts: Prompts;
  sought: Sought;
}

function nameOf(found: Found[]): string {
  const [first] = found;
  return first && found.length === 1 ? `“${titleOf(first)}”` : plural(found.length, 'finding');
}

/** The user's review of what was found: what is hidden, and what is left visible. */
export class Findings {
  readonly all: Finding[];
  readonly hidden: Finding[];
  /** Left so by the user, or not reviewed. */
  readonly visible: Finding[];
  readonly #hiddenIds: Set<string>;

  constructor(private readonly needs: Needs) {
    const redactions = $derived(needs.history.edit.redactions);
    const soundRedactions = $derived(needs.history.edit.soundRedactions);
    this.all = $derived(needs.history.edit.findings);
    this.#hiddenIds = $derived(hiddenIds({ redactions, soundRedactions }));
    this.hidden = $derived(this.all.filter((each) => this.isHidden(each)));
    this.visible = $derived(this.all.filter((each) => !this.isHidden(each)));
  }

  isHidden({ id }: Finding): boolean {
    return this.#hiddenIds.has(id);
  }

  reveal({ clearest }: Finding): void {
    this.needs.goTo(clearest);
  }

  hide(findings: Finding[]): void {
    const { history, prompts } = this.needs;
    history.amend(withAccepted(history.edit, findings));
    prompts.say(`Hidden: ${nameOf(findings)}.`);
  }

  /** Asks first about a credential, and about several things at once. */
  async mayShow(found: Found[]): Promise<boolean> {
    const credentials = found.filter(({ kind }) => isCredential(kind)).length;
    if (credentials === 0 && found.length < 2) return true;
    const [it, which] = found.length > 1 ? ['them', `${credentials} of them`] : ['it', 'it'];
    const risk = credentials > 0 ? ` Whoever has the file may be able to sign in with ${which}.` : '';
    const answer = await this.needs.prompts.ask({
      title: `Show ${nameOf(found)}?`,
      text: `Everyone who ${found.every(({ spoken }) => spoken) ? 'plays the export can then hear' : 'sees the export can then read'} ${it}.${risk}`,
      answers: [`Show ${it}`, `Keep ${it} hidden`],
    });
    return answer === 0;
  }

  /** Resolves with whether the user went through with it. */
  async show(findings: Finding[]): Promise<boolean> {
    const { history, prompts } = this.needs;
    if (!(await this.mayShow(findings))) return false;
    history.amend(withShown(history.edit, findings));
    prompts.say(`Left visible: ${nameOf(findings)}.`);
    return true;
  }

  /** Deleting a found box is showing its finding. */
  async removeBox(box: Redaction): Promise<void> {
    const { history, prompts } = this.needs;
    const found = foundUnder(history.edit, box);
    if (found && !(await this.mayShow([found]))) return;
    history.amend(withoutBox(history.edit, box));
    prompts.say(found ? `Left visible: ${nameOf([found])}.` : `${nameOfBox(box)} is deleted.`);
  }

  /** Turning a kind off shows its findings, and turning it on hides them. Faces are picked one by one. */
  async switchKind(kind: BuiltInKind, on: boolean): Promise<void> {
    const { sought } = this.needs;
    const own = (on ? this.visible : this.hidden).filter((each) => each.kind === kind);
    if (!on && own.length > 0 && !(await this.show(own))) return;
    if (on && own.length > 0 && kind !== 'face') this.hide(own);
    const others = sought.kinds.filter((each) => each !== kind);
    sought.setKinds(on ? [...others, kind] : others);
  }
}
