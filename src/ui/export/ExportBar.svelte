<!-- @component The Export button, with what it will make and its options. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { formatBytes } from '../../project/room.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import type { Exporter } from './exporter.svelte.ts';
  import OptionsDialog from './OptionsDialog.svelte';

  const { exporter }: { exporter: Exporter } = $props();
  const { playhead, scanner, description } = getEditor();
  const id = $props.id();

  let choosing = $state(false);
  const { ahead, choices, expectedBytes } = $derived(exporter);
  const what = $derived(
    [
      exporter.options?.range ? `Part as ${choices.format.name}` : choices.format.name,
      expectedBytes !== null && `${ahead.ready ? '' : 'about '}${formatBytes(expectedBytes)}`,
    ]
      .filter(Boolean)
      .join(', '),
  );
  const isUnsearched = $derived(description.picture !== null && !scanner.isOn);
  const stage = $derived.by(() => {
    if (ahead.ready) return 'Ready to export';
    if (!scanner.isSettled) return scanner.task.error ? 'The scan failed' : 'Looking for secrets…';
    if (isUnsearched) return 'Not searched for secrets';
    return ahead.isWorking ? 'Getting the file ready…' : null;
  });

  function choose(): void {
    if (exporter.busy) return;
    playhead.pause();
    choosing = true;
  }
</script>

<!-- A `disabled` button would drop the keyboard's focus. -->
<div class="row">
  <p {id} class="hint numeric grow">
    {#if stage}<span class:ready={ahead.ready} class:warn={isUnsearched}>{stage}</span>{/if}
    <span>{what}</span>
  </p>
  <button class="button" aria-disabled={exporter.busy} onclick={choose}>
    <SlidersHorizontal size={15} />Options
  </button>
  <button
    class="button primary"
    aria-describedby={id}
    aria-disabled={exporter.busy}
    onclick={() => exporter.busy || exporter.export()}
  >
    <Download size={16} />Export
  </button>
</div>

{#if choosing}<OptionsDialog {exporter} onclose={() => (choosing = false)} />{/if}

<style>
  p {
    display: grid;
    min-width: 150px;
    font-size: 12px;
    line-height: 1.25;
    text-align: right;
    white-space: nowrap;
  }

  .ready {
    color: var(--success);
    font-weight: 500;
  }

  .warn {
    color: var(--warning);
  }

  @media (width < 560px) {
    .row {
      flex: 1 1 100%;
    }

    p {
      min-width: 0;
      text-align: left;
    }
  }
</style>
