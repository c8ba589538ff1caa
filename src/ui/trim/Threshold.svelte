<script lang="ts">
  import { suggestThreshold } from '../../silence/levels.ts';
  import { withTrim } from '../../edit/changes.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Slider from '../kit/Slider.svelte';

  const editor = getEditor();
  const QUIETEST = -90;

  const decibels = (peak: number): number => Math.max(QUIETEST, Math.round(20 * Math.log10(peak)));
  const threshold = $derived(editor.edit.trim.threshold);
  const suggested = $derived(
    editor.analysis.signals.peaks && suggestThreshold(editor.analysis.signals.peaks),
  );

  function set(peak: number, gesture?: string): void {
    editor.change(withTrim(editor.edit, { threshold: peak }), gesture);
  }
</script>

<div class="field">
  <Slider
    label="Silence threshold"
    value={decibels(threshold)}
    usual={[-60, -6]}
    allowed={[QUIETEST, 0]}
    step={1}
    unit="dB"
    onchange={(level, gesture) => set(10 ** (level / 20), gesture)}
  />
  <div class="row">
    <p class="hint grow">Anything quieter is a pause.</p>
    {#if suggested}
      <button
        class="button small"
        title="Suggested from this recording’s background noise"
        disabled={suggested === threshold}
        onclick={() => set(suggested)}
      >
        Suggest {decibels(suggested)} dB
      </button>
    {/if}
  </div>
</div>
