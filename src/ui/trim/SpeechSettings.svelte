<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { withTrim } from '../../edit/changes.ts';
  import type { TrimSettings } from '../../edit/trim.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import IconButton from '../kit/IconButton.svelte';
  import Slider from '../kit/Slider.svelte';
  import { formatRange } from '../redactions/names.ts';

  const editor = getEditor();
  const vad = $derived(editor.edit.trim.vad);
  const LENGTHS = [
    ['minSpeechMs', 'Shortest speech'],
    ['minSilenceMs', 'Shortest silence'],
    ['padMs', 'Padding around speech'],
  ] as const;

  function set(change: Partial<TrimSettings['vad']>, gesture?: string): void {
    editor.change(withTrim(editor.edit, { vad: { ...vad, ...change } }), gesture);
  }

  function keepMarked(): void {
    const range = editor.cutting.markedTimes;
    if (range) set({ keepRanges: [...vad.keepRanges, range] });
    editor.cutting.marked = null;
  }
</script>

{#each LENGTHS as [setting, label] (setting)}
  <Slider
    {label}
    value={vad[setting]}
    usual={[0, 1500]}
    allowed={[0, 60_000]}
    step={10}
    unit="ms"
    onchange={(ms, gesture) => set({ [setting]: ms }, gesture)}
  />
{/each}
<Slider
  label="Join speech across gaps of"
  value={vad.mergeGapSeconds}
  usual={[0, 3]}
  allowed={[0, 600]}
  step={0.05}
  unit="s"
  onchange={(mergeGapSeconds, gesture) => set({ mergeGapSeconds }, gesture)}
/>
{#each vad.keepRanges as range, index (index)}
  <div class="row">
    <span class="grow hint numeric">{formatRange(range)} counts as speech</span>
    <IconButton
      small
      icon={X}
      label="Remove {formatRange(range)}"
      onclick={() => set({ keepRanges: vad.keepRanges.toSpliced(index, 1) })}
    />
  </div>
{/each}
<button class="button small" disabled={!editor.cutting.marked} onclick={keepMarked}>
  Count the marked range as speech
</button>
