<script lang="ts">
  import { BEST_QUALITY, X264_PRESETS } from '../../edit/edit.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import NumberField from '../kit/NumberField.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Select from '../kit/Select.svelte';

  const editor = getEditor();
  const quality = $derived(editor.edit.quality);
</script>

<Segmented
  label="Quality"
  options={[
    ['screen', 'Tuned for screens'],
    ['custom', 'Set it myself'],
  ]}
  value={quality === 'screen' ? 'screen' : 'custom'}
  onchange={(choice) => editor.change({ quality: choice === 'screen' ? 'screen' : BEST_QUALITY })}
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
  <p class="hint">
    A lower CRF is sharper and larger. A slower preset is smaller. The project keeps this setting, also for
    the main button.
  </p>
{/if}
