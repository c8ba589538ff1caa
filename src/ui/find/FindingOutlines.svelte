<!-- @component Marks the findings of this frame that are not hidden. -->
<script lang="ts">
  import type { Size } from '../../geometry/rect.ts';
  import { rectOnTick } from '../../edit/sighting.ts';
  import { ticksTouching } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { placement } from '../stage/rects.ts';

  const { picture }: { picture: Size } = $props();
  const editor = getEditor();
  const { playhead } = editor;
  const { rate } = editor.description;

  const timed = $derived(
    editor.findings.visible
      .flatMap(({ sightings }) => sightings)
      .map((sighting) => ({ sighting, ...ticksTouching(sighting, rate) })),
  );
  const showing = $derived.by(() => {
    const { tick } = playhead;
    return timed.filter(({ start, end }) => tick >= start && tick < end);
  });
</script>

{#each showing as { sighting }, index (index)}
  <div style={placement(rectOnTick(sighting, playhead.tick, rate), picture)}></div>
{/each}

<style>
  div {
    position: absolute;
    border-radius: 2px;
    outline: 2px solid #f59f00;
    background: #f59f0026;
    pointer-events: none;
  }
</style>
