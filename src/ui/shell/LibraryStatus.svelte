<script lang="ts">
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';
  import type { Library } from '../projects/library.svelte.ts';

  const { library }: { library: Library } = $props();
</script>

{#if library.busy}
  <div class="working"><ProgressBar progress={library.busy} oncancel={() => library.cancel()} /></div>
{/if}
{#if library.error}
  <Notice kind="error" ondismiss={() => (library.error = null)}>{library.error}</Notice>
{/if}
