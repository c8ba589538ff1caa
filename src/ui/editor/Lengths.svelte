<!-- @component The length before and after. -->
<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import { outputDuration } from '../../edit/time-map.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from './editor.svelte.ts';

  const editor = getEditor();
  const { duration, analysis } = editor;
  const decimals = duration < 600 ? 1 : 0;

  const after = $derived(outputDuration(editor.plan));
  const percent = $derived(Math.round(100 * (1 - after / duration)));
</script>

<p class="lengths numeric" role="group" aria-label="Length before and after">
  <span class="muted">{formatTime(duration, decimals)}</span>
  <ArrowRight size={14} /><span class="visually-hidden">becomes</span>
  {#if analysis.pending}
    <span class="muted">…</span>
  {:else}
    <strong>{formatTime(after, decimals)}</strong>
    {#if percent > 0}<span class="gain">{percent}% shorter</span>{/if}
  {/if}
</p>

<style>
  .lengths {
    display: flex;
    align-items: center;
    gap: 6px;
    white-space: nowrap;
  }

  strong {
    font-weight: 600;
  }

  .gain {
    margin-left: 2px;
    padding: 2px 8px;
    border-radius: 10px;
    background: var(--success-soft);
    color: var(--success);
    font-size: 12.5px;
    font-weight: 500;
  }
</style>
