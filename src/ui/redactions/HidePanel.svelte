<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Timer from '@lucide/svelte/icons/timer';
  import { groupOf } from '../../edit/redaction.ts';
  import type { Size } from '../../geometry/rect.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Fold from '../kit/Fold.svelte';
  import Buffers from './Buffers.svelte';
  import DraftSteps from './DraftSteps.svelte';
  import Inspector from './Inspector.svelte';
  import PolicyDialog from './PolicyDialog.svelte';
  import RedactionList from './RedactionList.svelte';
  import StylePicker from './StylePicker.svelte';

  const { picture }: { picture: Size | null } = $props();
  const editor = getEditor();
  const { redactions } = editor;

  let editingPolicy = $state(false);
  /** One box stands for each group. What was found is listed under Secrets, and here only while it is selected. */
  const listed = $derived.by(() => {
    const { selectedBox } = redactions;
    return editor.edit.redactions.flatMap((box) => {
      if (selectedBox && groupOf(box) === groupOf(selectedBox)) return box === selectedBox ? [box] : [];
      return box.finding || box.leader ? [] : [box];
    });
  });
  const defaults = $derived(editor.edit.defaults);
</script>

{#if redactions.draft}
  <DraftSteps />
{:else}
  <div class="columns">
    <button class="button" title="Add a box (B)" onclick={() => redactions.drawInMiddle()}>
      <Plus size={16} />Add a box
    </button>
    <button
      class="button"
      title="Hide something from here until a time that you choose (S)"
      onclick={() => redactions.setStart()}
    >
      <Timer size={16} />Hide for a while
    </button>
  </div>

  {#if listed.length > 0}
    <RedactionList label="Boxes" items={listed} />
  {:else}
    <p class="hint">
      Drag over anything on the picture, and it is hidden for the whole recording. If it moves, the box
      follows.
    </p>
  {/if}

  {#if redactions.selectedBox && picture}<Inspector box={redactions.selectedBox} {picture} />{/if}

  <div class:joined={redactions.selectedBox}>
    <Fold title="Defaults and types">
      <StylePicker
        label="New boxes"
        style={defaults.style}
        onchange={(style, gesture) => editor.change({ defaults: { ...defaults, style } }, gesture)}
      />
      <Buffers of={defaults} onchange={(change) => editor.change({ defaults: { ...defaults, ...change } })} />
      <button class="button small" onclick={() => (editingPolicy = true)}>Edit the types…</button>
    </Fold>
  </div>
{/if}

{#if editingPolicy}<PolicyDialog onclose={() => (editingPolicy = false)} />{/if}

<style>
  .joined {
    margin-top: calc(-1 * var(--panel-gap));
  }
</style>
