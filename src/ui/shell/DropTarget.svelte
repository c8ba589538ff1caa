<!-- @component Takes files that are dropped anywhere on the page. -->
<script lang="ts">
  const { ondrop }: { ondrop: (transfer: DataTransfer) => void } = $props();

  /** The pointer enters each element before it leaves the last, so the drag is over the page while this is above 0. */
  let depth = $state(0);
  /** A picture dragged from the page itself also counts as a file. */
  let fromPage = false;

  const carriesFiles = (event: DragEvent): boolean =>
    !fromPage && (event.dataTransfer?.types.includes('Files') ?? false);

  function drop(event: DragEvent): void {
    depth = 0;
    if (!event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    ondrop(event.dataTransfer);
  }
</script>

<svelte:window
  ondragstart={() => (fromPage = true)}
  ondragend={() => (fromPage = false)}
  ondragenter={(event) => carriesFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => carriesFiles(event) && event.preventDefault()}
  ondrop={drop}
/>

{#if depth > 0}<div>Drop it to open it</div>{/if}

<style>
  div {
    position: fixed;
    inset: 12px;
    z-index: 10;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 20px;
    background: color-mix(in srgb, var(--accent-soft) 94%, transparent);
    color: var(--accent);
    font-size: 22px;
    font-weight: 600;
    pointer-events: none;
  }
</style>
