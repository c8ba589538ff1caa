<!-- @component A section that is folded away until it is asked for. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Snippet } from 'svelte';

  let { title, open = false, children }: { title: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary>{title}<ChevronRight size={16} /></summary>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</details>

<style>
  details {
    border-top: 1px solid var(--line);
  }

  summary {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 40px;
    border-radius: 4px;
    font-size: 13px;
    font-weight: 500;
    list-style: none;
    cursor: pointer;
  }

  summary::-webkit-details-marker {
    display: none;
  }

  summary :global(svg) {
    color: var(--muted);
    transition: rotate 0.12s;
  }

  [open] > summary :global(svg) {
    rotate: 90deg;
  }

  div {
    padding: 2px 0 16px;
  }
</style>
