<!-- @component A message in a tinted box. An error is announced at once. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';

  const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert, success: CircleCheck };

  interface Props {
    kind?: keyof typeof ICONS;
    ondismiss?: () => void;
    children: Snippet;
    actions?: Snippet;
  }

  const { kind = 'info', ondismiss, children, actions }: Props = $props();
  const Icon = $derived(ICONS[kind]);
</script>

<div class="notice {kind}" role={kind === 'error' ? 'alert' : 'note'}>
  <span class="symbol"><Icon size={17} /></span>
  <div class="content">
    <div class="words">{@render children()}</div>
    {#if actions}<div class="row wrap">{@render actions()}</div>{/if}
  </div>
  {#if ondismiss}
    <button class="button quiet small icon" aria-label="Dismiss" onclick={() => ondismiss()}>
      <X size={15} />
    </button>
  {/if}
</div>

<style>
  .notice {
    --tone: var(--accent);
    --tint: var(--accent-soft);
    display: flex;
    align-items: flex-start;
    gap: 9px;
    padding: 6px 8px 6px 12px;
    border: 1px solid color-mix(in srgb, var(--tone) 22%, var(--tint));
    border-radius: 10px;
    background: var(--tint);
    font-size: 13px;
    text-align: left;
  }

  .warning {
    --tone: var(--warning);
    --tint: var(--warning-soft);
  }

  .error {
    --tone: var(--danger);
    --tint: var(--danger-soft);
  }

  .success {
    --tone: var(--success);
    --tint: var(--success-soft);
  }

  .symbol {
    display: flex;
    margin-top: 6px;
    color: var(--tone);
  }

  .content {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 12px;
    min-width: 0;
  }

  .words {
    flex: 1 1 220px;
    padding: 5px 0;
    overflow-wrap: anywhere;
  }
</style>
