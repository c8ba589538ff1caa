<script lang="ts">
  import Locate from '@lucide/svelte/icons/locate-fixed';
  import type { Redaction } from '../../edit/redaction.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';

  const { box }: { box: Redaction } = $props();
  const editor = getEditor();
  const { following, playhead, redactions } = editor;
  const MOST_SPOTS = 8;

  const busy = $derived(following.isUnderWay(box));
  const unsure = $derived(box.followed?.unsure ?? []);
</script>

<div class="row">
  <button class="button" aria-disabled={busy} onclick={() => busy || following.start(box)}>
    <Locate size={16} />{box.followed ? 'Follow again' : 'Follow'}
  </button>
  <p class="hint">
    {box.followed ? 'Drag the box to correct it.' : 'Hides what is under the box now, wherever it moves.'}
  </p>
</div>
{#if unsure.length > 0}
  <Notice kind="warning">
    Its place is unsure at these times, so more is covered. Check each.
    {#snippet actions()}
      {#each unsure.slice(0, MOST_SPOTS) as { start }, index (index)}
        <button class="button small numeric" onclick={() => playhead.seek(editor.tickOf(start))}>
          {formatTime(start, 1)}
        </button>
      {/each}
      <button
        class="button small quiet"
        onclick={() => redactions.update(box, { followed: { unsure: unsure.slice(MOST_SPOTS) } })}
      >
        They are fine
      </button>
    {/snippet}
  </Notice>
{/if}

<style>
  .row > button {
    flex: none;
  }
</style>
