<script lang="ts">
  import { getEditor } from '../editor/editor.svelte.ts';
  import TimeField from '../kit/TimeField.svelte';
  import { coversAll, isBox, type AnyRedaction } from './names.ts';

  const { item }: { item: AnyRedaction } = $props();
  const editor = getEditor();
  const { playhead, redactions, duration } = editor;

  // An end that is put past the other sends that one to the recording's edge, which hides more and never less.
  const setStart = (start: number): void =>
    redactions.update(item, { start, end: start < item.end ? item.end : duration });
  const setEnd = (end: number): void =>
    redactions.update(item, { start: end > item.start ? item.start : 0, end });
</script>

<div class="field">
  <div class="columns">
    <TimeField
      label="From"
      value={item.start}
      max={editor.timeOf(editor.description.ticks - 1)}
      onchange={setStart}
    />
    <TimeField
      label="Until"
      value={Math.min(item.end, duration)}
      min={editor.timeOf(1)}
      max={duration}
      onchange={setEnd}
    />
  </div>
  <div class="columns">
    <button class="button small" onclick={() => setStart(playhead.time)}>From here</button>
    <button class="button small" onclick={() => setEnd(editor.timeOf(playhead.tick + 1))}>Until here</button>
  </div>
  {#if isBox(item) && !coversAll(item, duration)}
    <button class="button quiet small" onclick={() => redactions.update(item, { start: 0, end: duration })}>
      Hide it for the whole recording
    </button>
  {/if}
</div>
