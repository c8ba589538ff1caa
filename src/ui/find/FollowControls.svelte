<script lang="ts">
  import Locate from '@lucide/svelte/icons/locate-fixed';
  import { isFixed } from '../../edit/followers.ts';
  import type { Redaction } from '../../edit/redaction.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Notice from '../kit/Notice.svelte';

  const { box }: { box: Redaction } = $props();
  const editor = getEditor();
  const { following, playhead, redactions } = editor;
  const MOST_SPOTS = 8;

  const leader = $derived(editor.edit.redactions.find(({ id }) => id === box.leader) ?? box);
  const unsure = $derived(box.followed?.unsure ?? []);
  const meaning = $derived.by(() => {
    if (leader.pinned) return 'It stays here, even where what it hides moves away.';
    if (leader.held) return 'It follows what it hides.';
    return leader.pinned === false
      ? 'If what it hides moves, it follows.'
      : 'If what it hides moves, you are asked.';
  });
</script>

{#if isFixed(leader)}
  <div class="field">
    <Check
      label="Pin it in place"
      checked={leader.pinned === true}
      onchange={(on) => following.pin([box], on)}
    />
    <p class="hint">{meaning}</p>
  </div>
{/if}
{#if box.finding}
  <p class="hint">It follows what was found. Drag it to correct it, or delete it to show that.</p>
{:else}
  <button
    class="button small"
    title="Hides what is under the box now, and only that (F)"
    onclick={() => following.start(box)}
  >
    <Locate size={15} />Hide this wherever it shows
  </button>
{/if}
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
