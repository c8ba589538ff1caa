<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Download from '@lucide/svelte/icons/download';
  import { getEditor } from '../editor/editor.svelte.ts';
  import type { Exporter } from './exporter.svelte.ts';
  import { MP4, type Choices } from './formats.ts';
  import FormatsDialog from './FormatsDialog.svelte';

  const { exporter }: { exporter: Exporter } = $props();
  const { cutting, playhead } = getEditor();

  let choosing = $state(false);
  let choices = $state.raw<Choices>({ format: MP4, range: null, height: 0, fps: 0, megabytes: 0 });

  function choose(): void {
    if (exporter.busy) return;
    playhead.pause();
    choices = { ...choices, range: cutting.markedTimes };
    choosing = true;
  }
</script>

<!-- A `disabled` button would drop the keyboard's focus. -->
<div class="row wrap">
  <button class="button" aria-disabled={exporter.busy} onclick={choose}>
    Other formats<ChevronDown size={15} />
  </button>
  <button
    class="button primary"
    title="Make and download the MP4"
    aria-disabled={exporter.busy}
    onclick={() => exporter.busy || exporter.finish()}
  >
    <Download size={16} />Export
  </button>
</div>

{#if choosing}<FormatsDialog {exporter} bind:choices onclose={() => (choosing = false)} />{/if}

<style>
  .primary {
    padding-inline: 16px;
  }

  @media (width < 480px) {
    .row {
      gap: 6px;
    }
    .button {
      padding-inline: 9px;
    }
  }
</style>
