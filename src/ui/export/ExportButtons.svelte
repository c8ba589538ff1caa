<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { getEditor } from '../editor/editor.svelte.ts';
  import ExportButton from './ExportButton.svelte';
  import type { Exporter } from './exporter.svelte.ts';
  import { MP4, type Choices } from './formats.ts';
  import FormatsDialog from './FormatsDialog.svelte';

  const { exporter }: { exporter: Exporter } = $props();
  const { cutting, description, playhead } = getEditor();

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
  {#if description.video?.decoders.includes('browser')}<ExportButton {exporter} engine="fast" />{/if}
  <ExportButton {exporter} engine="ffmpeg" />
</div>

{#if choosing}<FormatsDialog {exporter} bind:choices onclose={() => (choosing = false)} />{/if}

<style>
  @media (width < 480px) {
    .row {
      gap: 6px;
    }
    .button {
      padding-inline: 9px;
    }
  }
</style>
