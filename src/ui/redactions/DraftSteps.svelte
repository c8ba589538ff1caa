<script lang="ts">
  import { getEditor } from '../editor/editor.svelte.ts';
  import Buffers from './Buffers.svelte';
  import { formatRange } from './names.ts';

  const editor = getEditor();
  const { redactions } = editor;
  const drawn = $derived(Boolean(redactions.draft?.box));
</script>

<h2>Hide something for a while</h2>
<ol>
  <li class="muted">It is hidden from this frame on.</li>
  <li class:muted={drawn}>Drag over it on the picture.</li>
  <li class:muted={!drawn}>Go to where it ends, on the timeline or with the arrow keys.</li>
</ol>
{#if redactions.draftRange}<p class="numeric field-name">{formatRange(redactions.draftRange)}</p>{/if}
<div class="columns">
  <button class="button" title="Cancel (Escape)" onclick={() => (redactions.draft = null)}>Cancel</button>
  <button
    class="button primary"
    title="Add redaction (Enter)"
    disabled={!drawn}
    onclick={() => redactions.addDraft()}
  >
    Add redaction
  </button>
</div>
<Buffers
  of={editor.edit.defaults}
  onchange={(change) => editor.change({ defaults: { ...editor.edit.defaults, ...change } })}
/>

<style>
  ol {
    display: grid;
    gap: 6px;
    margin: 0;
    padding-left: 20px;
  }
</style>
