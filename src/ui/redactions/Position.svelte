<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Rect, Size } from '../../geometry/rect.ts';
  import { rectAt, type Redaction } from '../../edit/redaction.ts';
  import { formatTime, tickAt } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import IconButton from '../kit/IconButton.svelte';
  import NumberField from '../kit/NumberField.svelte';
  import { SMALLEST_SIDE } from '../stage/rects.ts';
  import { travels, withoutKeyframe } from './paths.ts';

  const { box, picture }: { box: Redaction; picture: Size } = $props();
  const { playhead, redactions, description } = getEditor();

  const rect = $derived(rectAt(box.path, playhead.time));
  const sides: { side: keyof Rect; label: string; min: number; max: number }[] = $derived([
    { side: 'x', label: 'Left', min: 0, max: picture.width - SMALLEST_SIDE },
    { side: 'y', label: 'Top', min: 0, max: picture.height - SMALLEST_SIDE },
    { side: 'w', label: 'Width', min: SMALLEST_SIDE, max: picture.width },
    { side: 'h', label: 'Height', min: SMALLEST_SIDE, max: picture.height },
  ]);
  const tickOf = (time: number): number => tickAt(time, description.rate);
</script>

<div class="columns">
  {#each sides as { side, ...field } (side)}
    <NumberField
      {...field}
      value={Math.round(rect[side])}
      onchange={(value) => redactions.place(box, { ...rect, [side]: value }, 'resize')}
    />
  {/each}
</div>
<p class="hint">
  {#if box.followed}
    A move corrects the box for as long as it rests in this place.
  {:else}
    To set a route by hand, go to another time and move the box: it travels between the two.
  {/if}
  Hold Shift as you drag to move its whole route.
</p>
{#if travels(box.path) && !box.followed}
  <ul class="plain-list" aria-label="Keyframes">
    {#each box.path as keyframe, index (index)}
      {@const time = formatTime(keyframe.time, 2)}
      <li class="row">
        <button
          class="button quiet small grow numeric"
          aria-pressed={tickOf(keyframe.time) === playhead.tick}
          onclick={() => playhead.seek(tickOf(keyframe.time))}
        >
          Keyframe at {time}
        </button>
        <IconButton
          small
          icon={X}
          label="Remove the keyframe at {time}"
          onclick={() => redactions.update(box, { path: withoutKeyframe(box.path, keyframe) })}
        />
      </li>
    {/each}
  </ul>
{/if}
<div class="columns">
  <button
    class="button small"
    title="Has the box pass through where it is now"
    disabled={box.followed !== undefined || box.path.some(({ time }) => tickOf(time) === playhead.tick)}
    onclick={() => redactions.place(box, rect, 'move')}
  >
    Add a keyframe
  </button>
  {#if travels(box.path)}
    <button class="button small" onclick={() => redactions.standStill(box)}>Stand still here</button>
  {/if}
</div>

<style>
  ul {
    max-height: 180px;
    overflow: auto;
  }

  .button.grow {
    flex: 1;
    justify-content: flex-start;
    outline-offset: -2px;
  }
</style>
