<script lang="ts">
  import { getEditor } from '../editor/editor.svelte.ts';
  import TimeField from '../kit/TimeField.svelte';

  const editor = getEditor();
  const { duration } = editor;
  const { bounds, overrides, splits } = $derived(editor.edit);
  const end = $derived(Math.min(bounds.end ?? duration, duration));
  const untouched = $derived(
    overrides.length + splits.length === 0 && bounds.start === 0 && bounds.end === null,
  );
</script>

<div class="columns">
  <TimeField
    label="Start at"
    value={bounds.start}
    max={end}
    onchange={(start) => editor.change({ bounds: { ...bounds, start } })}
  />
  <TimeField
    label="End at"
    value={end}
    min={bounds.start}
    max={duration}
    onchange={(time) => editor.change({ bounds: { ...bounds, end: time < duration ? time : null } })}
  />
</div>
<p class="hint">
  On the waveform, click a part or drag across a range, then keep, speed up or cut it. What you decide by hand
  stays when you change a setting.
</p>
<button
  class="button small"
  disabled={untouched}
  onclick={() => editor.change({ overrides: [], splits: [], bounds: { start: 0, end: null } })}
>
  Clear my changes
</button>
