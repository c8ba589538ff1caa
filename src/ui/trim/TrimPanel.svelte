<script lang="ts">
  import { withTrim } from '../../edit/changes.ts';
  import { APP_TRIM, type TrimSettings } from '../../edit/trim.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Fold from '../kit/Fold.svelte';
  import Notice from '../kit/Notice.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import Slider from '../kit/Slider.svelte';
  import ByHand from './ByHand.svelte';
  import SpeechSettings from './SpeechSettings.svelte';
  import SpeedSettings from './SpeedSettings.svelte';
  import Threshold from './Threshold.svelte';

  const editor = getEditor();
  const trim = $derived(editor.edit.trim);

  const effect = $derived(
    {
      hybrid: `Short pauses are cut. Those of ${trim.longSilence} s or more play ${trim.silentSpeed}× faster.`,
      cut: 'Every pause is cut out.',
      speed: `Every pause plays ${trim.silentSpeed}× faster.`,
      keep: 'Pauses stay as they were recorded.',
    }[trim.mode],
  );

  const LEVEL_LENGTHS = [
    { setting: 'marginBefore', label: 'Margin before sound', least: -1 },
    { setting: 'marginAfter', label: 'Margin after sound', least: -1 },
    { setting: 'smoothGap', label: 'Ignore pauses under', least: 0 },
    { setting: 'smoothClip', label: 'Ignore sounds under', least: 0 },
  ] as const;

  function set(change: Partial<TrimSettings>, gesture?: string): void {
    editor.change(withTrim(editor.edit, change), gesture);
  }
</script>

{#if editor.edit.fixedSegments}
  <Notice>These cuts came with the project. Changing a setting here finds the pauses afresh.</Notice>
{/if}

<div class="field">
  <Segmented
    label="What happens to pauses"
    options={[
      ['hybrid', 'Smart'],
      ['cut', 'Cut all'],
      ['speed', 'Speed up'],
      ['keep', 'Leave'],
    ]}
    value={trim.mode}
    onchange={(mode) => set({ mode })}
  />
  <p class="hint">{effect}</p>
</div>

{#if trim.mode !== 'keep'}
  {#if editor.detector === 'audio'}
    <Threshold />
  {:else}
    <Slider
      label="Speech threshold"
      value={trim.vad.threshold}
      usual={[0.05, 0.95]}
      allowed={[0, 1]}
      step={0.05}
      onchange={(threshold, gesture) => set({ vad: { ...trim.vad, threshold } }, gesture)}
    />
  {/if}

  {#if editor.description.picture}
    <div class="field">
      <Check
        label="Keep silence while the screen is busy"
        checked={trim.busyScreen !== 'ignore'}
        onchange={(on) => set({ busyScreen: on ? 'speed' : 'ignore' })}
      />
      {#if trim.busyScreen !== 'ignore'}
        <Segmented
          label="Silent typing and scrolling"
          titled={false}
          options={[
            ['speed', 'Sped up'],
            ['keep', 'At normal speed'],
          ]}
          value={trim.busyScreen}
          onchange={(busyScreen) => set({ busyScreen })}
        />
      {/if}
    </div>
  {/if}
{/if}

<div>
  <Fold title="Start, end and changes by hand"><ByHand /></Fold>
  <Fold title="Sped-up parts"><SpeedSettings /></Fold>
  <Fold title="How pauses are found">
    <div class="field">
      <Segmented
        label="Listen for"
        options={[
          ['audio', 'Any sound'],
          ['vad', 'Speech only'],
        ]}
        value={editor.detector}
        onchange={(detector) => set({ detector })}
      />
      <p class="hint">“Speech only” also treats typing, music and noise as pauses.</p>
    </div>
    {#if editor.detector === 'audio'}
      {#each LEVEL_LENGTHS as { setting, label, least } (setting)}
        <Slider
          {label}
          value={trim[setting]}
          usual={[least, 2]}
          allowed={[least * 600, 600]}
          step={0.05}
          unit="s"
          onchange={(seconds, gesture) => set({ [setting]: seconds }, gesture)}
        />
      {/each}
    {:else}
      <SpeechSettings />
    {/if}
    <button class="button small" onclick={() => set(APP_TRIM)}>Reset all trim settings</button>
  </Fold>
</div>
