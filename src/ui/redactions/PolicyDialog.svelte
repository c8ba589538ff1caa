<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { DEFAULT_SOLID, type RedactionType } from '../../edit/redaction.ts';
  import { getReview } from '../editor/review.ts';
  import Dialog from '../kit/Dialog.svelte';
  import { download } from '../kit/download.ts';
  import { explain } from '../../project/failure.ts';
  import IconButton from '../kit/IconButton.svelte';
  import Notice from '../kit/Notice.svelte';
  import ParsedField from '../kit/ParsedField.svelte';
  import {
    MOST_TYPES,
    policyFile,
    problemWithName,
    readKinds,
    readPolicy,
  } from '../../project/policy-file.ts';
  import StylePicker from './StylePicker.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const { history, scanner } = getReview();
  const { sought } = scanner;

  let picker: HTMLInputElement;
  let error = $state<string | null>(null);
  const policy = $derived(history.edit.policy);

  function update(type: RedactionType, fields: Partial<RedactionType>, gesture?: string): void {
    history.amend({ policy: policy.map((each) => (each === type ? { ...type, ...fields } : each)) }, gesture);
  }

  function rename(type: RedactionType, name: string): void {
    const problem = problemWithName(
      name,
      policy.filter((each) => each !== type),
    );
    if (problem) throw new Error(`Not renamed: ${problem}.`);
    history.amend({
      policy: policy.map((each) => (each === type ? { ...type, name } : each)),
      redactions: history.edit.redactions.map((box) =>
        box.type === type.name ? { ...box, type: name } : box,
      ),
    });
  }

  function add(): void {
    let number = policy.length + 1;
    while (problemWithName(`Type ${number}`, policy)) number++;
    history.amend({ policy: [...policy, { name: `Type ${number}`, guidance: '', style: DEFAULT_SOLID }] });
  }

  async function load(): Promise<void> {
    const file = picker.files?.[0];
    if (!file) return;
    try {
      history.amend({ policy: await readPolicy(file) });
      sought.setKinds((await readKinds(file)) ?? sought.kinds);
      error = null;
    } catch (cause) {
      error = explain(cause);
    }
    picker.value = '';
  }
</script>

<Dialog wide title="Types of redaction" {onclose}>
  <p class="hint">
    Giving a box a type gives it that type’s style. Share the list as a file, so that a team hides things
    alike.
  </p>
  {#if error}<Notice kind="error">{error}</Notice>{/if}
  {#each policy as type, index (index)}
    <div class="type" role="group" aria-label={type.name}>
      <div class="stack">
        <ParsedField label="Name" text={type.name} commit={(name) => rename(type, name.trim())} />
        <label class="field">
          <span>Guidance</span>
          <textarea
            class="input"
            rows="2"
            value={type.guidance}
            oninput={(event) => update(type, { guidance: event.currentTarget.value }, `guidance ${index}`)}
          ></textarea>
        </label>
      </div>
      <StylePicker style={type.style} onchange={(style, gesture) => update(type, { style }, gesture)} />
      <span class="remove">
        <IconButton
          small
          icon={Trash}
          label="Delete {type.name}"
          onclick={() => history.amend({ policy: policy.toSpliced(index, 1) })}
        />
      </span>
    </div>
  {/each}
  <input bind:this={picker} hidden type="file" accept=".json,application/json" onchange={load} />

  {#snippet actions()}
    <button class="button" disabled={policy.length >= MOST_TYPES} onclick={add}>
      <Plus size={16} />Add a type
    </button>
    <span class="grow"></span>
    <button class="button" onclick={() => picker.click()}>Import…</button>
    <button class="button" onclick={() => download(policyFile(policy, sought.kinds))}>Download</button>
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .type {
    position: relative;
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(240px, 1fr));
    gap: 12px 20px;
    padding: 14px 38px 0 0;
    border-top: 1px solid var(--line);
  }

  .remove {
    position: absolute;
    top: 40px;
    right: 0;
  }
</style>
