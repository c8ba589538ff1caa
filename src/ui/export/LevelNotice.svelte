<!-- @component Offers a smaller size for a picture that many players would refuse. -->
<script lang="ts">
  import { levelNotice, playableHeight } from '../../edit/levels.ts';
  import { framesPerSecond } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';
  import type { Exporter } from './exporter.svelte.ts';

  const { exporter }: { exporter: Exporter } = $props();
  const { picture, rate } = getEditor().description;
  const { choices } = $derived(exporter);
  const isFull = $derived(choices.format.id === 'mp4' && choices.height === 0);
  const height = $derived(picture && isFull && playableHeight(picture, choices.fps || framesPerSecond(rate)));
  let isDismissed = $state(false);
</script>

{#if picture && height && !isDismissed && !exporter.done}
  <Notice ondismiss={() => (isDismissed = true)}>
    {levelNotice(picture, height)}
    {#snippet actions()}
      <button class="button small" onclick={() => (exporter.choices = { ...choices, height: height || 0 })}>
        Use {height} pixels
      </button>
    {/snippet}
  </Notice>
{/if}
