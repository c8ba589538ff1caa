<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import TextSelect from '@lucide/svelte/icons/text-cursor-input';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import IconButton from '../kit/IconButton.svelte';
  import { getPagesEditor } from './pages-editor.svelte.ts';

  const editor = getPagesEditor();
  const { view, words, prompts, sizes } = editor;
  const hint = $derived(
    words.picking
      ? 'Click a word, or drag over several, to hide them.'
      : 'Drag over anything that you want to hide.',
  );
</script>

<div class="row" role="group" aria-label="Tools">
  <button class="button small" title="Add a box (B)" onclick={() => editor.drawInMiddle()}>
    <Plus size={15} />Add a box
  </button>
  <button
    class="button small"
    title="Pick words (W)"
    aria-pressed={words.picking}
    onclick={() => (words.picking = !words.picking)}
  >
    <TextSelect size={15} />Pick words
  </button>
  <p class="hint grow truncate" class:lit={prompts.toast || words.picking} aria-live="polite">
    {prompts.toast ?? hint}
  </p>
  {#if sizes.length > 1}<span class="hint numeric">{view.page + 1} of {sizes.length}</span>{/if}
  <span class="zoom">
    <IconButton small icon={ZoomOut} label="Zoom out" onclick={() => view.step(-1)} />
    <button class="button small quiet" disabled={view.zoom === 1} onclick={() => (view.zoom = 1)}>Fit</button>
    <IconButton small icon={ZoomIn} label="Zoom in" onclick={() => view.step(1)} />
  </span>
</div>

<style>
  div {
    flex: none;
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
    white-space: nowrap;
  }

  p {
    text-align: center;
  }

  .lit {
    color: var(--accent);
    font-weight: 500;
  }

  .zoom {
    display: flex;
  }

  @media (width < 860px) {
    div {
      flex-wrap: wrap;
      justify-content: space-between;
      row-gap: 2px;
    }

    p {
      flex-basis: 100%;
      order: 1;
    }
  }
</style>
