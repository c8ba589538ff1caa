<!-- @component A field whose text must mean something. Where `commit` throws, it says why and nothing changes. -->
<script lang="ts">
  import { tick } from 'svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';
  import { explain } from '../../project/failure.ts';

  interface Props extends HTMLInputAttributes {
    label: string;
    text: string;
    unit?: string;
    /** Puts the label beside the field. */
    inline?: boolean;
    commit: (text: string) => void;
  }

  const { label, text, unit, inline = false, commit, ...attributes }: Props = $props();
  const id = $props.id();

  let refusal = $state<{ message: string; whileShowing: string } | null>(null);
  const problem = $derived(refusal?.whileShowing === text ? refusal.message : null);

  async function onchange({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    try {
      commit(input.value);
      refusal = null;
    } catch (error) {
      refusal = { message: explain(error), whileShowing: text };
    }
    await tick();
    input.value = text;
  }
</script>

<div class="field" class:inline>
  <label class="field-name" for={id}>{label}</label>
  <div class="entry">
    <input
      {id}
      class="input numeric"
      class:with-unit={unit}
      value={text}
      data-committed={text}
      autocomplete="off"
      aria-describedby="{id}-unit {id}-problem"
      {onchange}
      onfocus={() => (refusal = null)}
      {...attributes}
    />
    {#if unit}<span class="hint" id="{id}-unit">{unit}</span>{/if}
  </div>
  {#if problem}<p id="{id}-problem" role="alert">{problem}</p>{/if}
</div>

<style>
  .inline {
    --control: 28px;
    display: grid;
    grid-template-columns: 1fr 84px;
    align-items: center;
  }

  .entry {
    position: relative;
    display: flex;
    align-items: center;
  }

  input {
    appearance: textfield;
  }

  input::-webkit-inner-spin-button {
    display: none;
  }

  .with-unit {
    padding-right: 30px;
  }

  span {
    position: absolute;
    right: 8px;
    pointer-events: none;
  }

  p {
    grid-column: 1 / -1;
    color: var(--danger);
    font-size: 12.5px;
    overflow-wrap: anywhere;
  }
</style>
