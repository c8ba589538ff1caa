<script lang="ts">
  import { BEST_QUALITY, X264_PRESETS } from '../../edit/edit.ts';
  import { same } from '../../project/format/json.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import NumberField from '../kit/NumberField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Select from '../kit/Select.svelte';

  const editor = getEditor();
  const STARTS = { screen: 'screen', best: BEST_QUALITY, custom: { crf: 23, preset: 'veryfast' } } as const;

  const quality = $derived(editor.edit.quality);
  const choice = $derived.by(() => {
    if (quality === 'screen') return 'screen';
    return same(quality, BEST_QUALITY) ? 'best' : 'custom';
  });
</script>

<Segmented
  label="Quality"
  options={[
    ['screen', 'Tuned for screens'],
    ['best', 'Best'],
    ['custom', 'Set it myself'],
  ]}
  value={choice}
  onchange={(chosen) => editor.change({ quality: STARTS[chosen] })}
/>
{#if quality !== 'screen'}
  <div class="columns">
    <NumberField
      label="CRF"
      value={quality.crf}
      min={0}
      max={51}
      onchange={(crf) => editor.change({ quality: { ...quality, crf } })}
    />
    <Select
      label="x264 preset"
      options={X264_PRESETS.map((preset) => [preset, preset] as const)}
      value={quality.preset}
      onchange={(preset) => editor.change({ quality: { ...quality, preset } })}
    />
  </div>
  <p class="hint">A lower CRF is sharper and larger. A slower preset is smaller and takes much longer.</p>
{/if}
