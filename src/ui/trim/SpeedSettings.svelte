<script lang="ts">
  import { withTrim } from '../../edit/changes.ts';
  import { MAX_SPEED, type BadgeSettings, type TrimSettings } from '../../edit/trim.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Select from '../kit/Select.svelte';
  import Slider from '../kit/Slider.svelte';

  const editor = getEditor();
  const trim = $derived(editor.edit.trim);

  const set = (change: Partial<TrimSettings>, gesture?: string): void =>
    editor.change(withTrim(editor.edit, change), gesture);
  const setBadge = (change: Partial<BadgeSettings>, gesture?: string): void =>
    set({ badge: { ...trim.badge, ...change } }, gesture);
</script>

<Slider
  label="Speed"
  value={trim.silentSpeed}
  usual={[1.5, 32]}
  allowed={[1, MAX_SPEED]}
  step={0.5}
  unit="×"
  onchange={(silentSpeed, gesture) => set({ silentSpeed }, gesture)}
/>
{#if trim.mode === 'hybrid'}
  <Slider
    label="A long pause lasts at least"
    value={trim.longSilence}
    usual={[0, 10]}
    allowed={[0, 3600]}
    step={0.1}
    unit="s"
    onchange={(longSilence, gesture) => set({ longSilence }, gesture)}
  />
{/if}
<Check
  label="Silence the sped-up parts"
  checked={trim.muteSilence}
  onchange={(muteSilence) => set({ muteSilence })}
/>
{#if editor.description.picture}
  <Check
    label="Show a speed badge"
    checked={trim.badge.enabled}
    onchange={(enabled) => setBadge({ enabled })}
  />
  {#if trim.badge.enabled}
    <div class="columns">
      <Select
        label="Badge corner"
        options={[
          ['top-left', 'Top left'],
          ['top-right', 'Top right'],
          ['bottom-left', 'Bottom left'],
          ['bottom-right', 'Bottom right'],
        ]}
        value={trim.badge.corner}
        onchange={(corner) => setBadge({ corner })}
      />
      <Select
        label="Badge colour"
        options={[
          ['dark', 'Dark'],
          ['light', 'Light'],
        ]}
        value={trim.badge.theme}
        onchange={(theme) => setBadge({ theme })}
      />
    </div>
    <Slider
      label="Only on parts that play for"
      value={trim.badge.minSeconds}
      usual={[0, 5]}
      allowed={[0, 3600]}
      step={0.1}
      unit="s"
      onchange={(minSeconds, gesture) => setBadge({ minSeconds }, gesture)}
    />
  {/if}
{/if}
