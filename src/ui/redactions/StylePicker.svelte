<script lang="ts">
  import {
    BLUR_PASSES,
    BLUR_RADII,
    DEFAULT_BLUR,
    DEFAULT_SOLID,
    type MaskStyle,
  } from '../../edit/redaction.ts';
  import Notice from '../kit/Notice.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import { STYLE_NAMES } from './names.ts';

  interface Props {
    label?: string;
    style: MaskStyle;
    onchange: (style: MaskStyle, gesture?: string) => void;
  }

  const { label = 'Style', style, onchange }: Props = $props();
  const USUAL = { blur: DEFAULT_BLUR, solid: DEFAULT_SOLID, erase: { type: 'erase' } } as const;
  const TYPES = (['blur', 'solid', 'erase'] as const).map((type) => [type, STYLE_NAMES[type]] as const);
</script>

<div class="picker">
  <Segmented {label} options={TYPES} value={style.type} onchange={(type) => onchange(USUAL[type])} />
  {#if style.type === 'blur'}
    <Notice kind="warning">Blurred text can be recovered. Keys and passwords need Solid or Erase.</Notice>
    <Segmented
      label="Blur strength"
      titled={false}
      options={[
        [BLUR_RADII.low, 'Low'],
        [BLUR_RADII.medium, 'Medium'],
        [BLUR_RADII.high, 'High'],
      ]}
      value={style.radius}
      onchange={(radius: number) => onchange({ type: 'blur', radius, passes: BLUR_PASSES })}
    />
  {:else if style.type === 'solid'}
    <label class="row">
      <input
        type="color"
        value={style.color}
        oninput={(event) => onchange({ type: 'solid', color: event.currentTarget.value }, 'colour')}
      />
      <span class="hint">Nothing under this colour reaches the file.</span>
    </label>
  {:else}
    <p class="hint">Filled from the pixels around it. Nothing under it reaches the file.</p>
  {/if}
</div>

<style>
  .picker {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }

  input {
    flex: none;
    width: 34px;
    height: 28px;
    padding: 0 2px;
    border: 1px solid var(--line-strong);
    border-radius: 6px;
    background: var(--surface);
    cursor: pointer;
  }
</style>
