<script lang="ts">
  import { CUT_LIST_NOTICE } from '../../edit/cut-list.ts';
  import { toOutputTime } from '../../edit/time-map.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { formatBytes } from '../../project/room.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Dialog from '../kit/Dialog.svelte';
  import Fold from '../kit/Fold.svelte';
  import Notice from '../kit/Notice.svelte';
  import NumberField from '../kit/NumberField.svelte';
  import Select from '../kit/Select.svelte';
  import TimeField from '../kit/TimeField.svelte';
  import type { Exporter } from './exporter.svelte.ts';
  import { formatsFor, type Choices } from './formats.ts';
  import QualityFields from './QualityFields.svelte';
  import { AHEAD_BYTES } from './render-ahead.svelte.ts';

  const { exporter, onclose }: { exporter: Exporter; onclose: () => void } = $props();
  const editor = getEditor();
  const { description, duration, cutting, playhead } = editor;
  const { picture } = description;

  const HEIGHTS = [2160, 1440, 1080, 720, 480, 360, 240, 144].filter(
    (height) => height < (picture?.height ?? 0),
  );
  const RATES = [60, 50, 30, 25, 24, 15, 10, 5];
  const USUAL_MEGABYTES = 10;

  const { choices } = $derived(exporter);
  const { format, range } = $derived(choices);
  const timed = $derived(format.kind === 'video' || format.kind === 'sound');
  const moving = $derived(picture !== null && format.kind === 'video');
  const length = $derived(
    toOutputTime(editor.plan, range?.end ?? duration) - toOutputTime(editor.plan, range?.start ?? 0),
  );

  function choose(change: Partial<Choices>): void {
    exporter.choices = { ...choices, ...change };
  }
</script>

<Dialog title="Options" {onclose}>
  <div class="formats" role="radiogroup" aria-label="Format">
    {#each formatsFor(description) as each (each.id)}
      <label>
        <input
          type="radio"
          name="format"
          checked={each === format}
          onchange={() => choose({ format: each })}
        />
        <strong>{each.name}</strong>
        <span class="hint">{each.use}</span>
      </label>
    {/each}
  </div>

  {#if format.kind === 'cut-list'}<Notice kind="warning">{CUT_LIST_NOTICE}</Notice>{/if}
  {#if format.kind === 'still'}<p class="hint">
      The frame at {formatTime(playhead.time, 2)}, with its masks.
    </p>{/if}

  {#if picture && (moving || format.kind === 'still')}
    <div class="columns">
      <Select
        label="Picture size"
        options={[
          [0, `Full (${picture.width} × ${picture.height})`],
          ...HEIGHTS.map((height) => [height, `${height} pixels high`] as const),
        ]}
        value={choices.height}
        onchange={(height: number) => choose({ height })}
      />
      {#if moving}
        <Select
          label="Frame rate"
          options={[[0, 'Automatic'], ...RATES.map((fps) => [fps, `${fps} a second`] as const)]}
          value={choices.fps}
          onchange={(fps: number) => choose({ fps })}
        />
      {/if}
    </div>
  {/if}

  {#if timed}
    <Check
      label="Only a part of the recording"
      checked={range !== null}
      onchange={(on) => choose({ range: on ? (cutting.markedTimes ?? { start: 0, end: duration }) : null })}
    />
    {#if range}
      <div class="columns">
        <TimeField
          label="From"
          value={range.start}
          max={range.end}
          onchange={(start) => choose({ range: { ...range, start } })}
        />
        <TimeField
          label="Until"
          value={range.end}
          min={range.start}
          max={duration}
          onchange={(end) => choose({ range: { ...range, end } })}
        />
      </div>
    {/if}
    <Check
      label="Keep the file under a size"
      checked={choices.megabytes > 0}
      onchange={(on) => choose({ megabytes: on ? USUAL_MEGABYTES : 0 })}
    />
    {#if choices.megabytes > 0}
      <NumberField
        label="Largest size"
        unit="MB"
        value={choices.megabytes}
        min={0.01}
        max={100_000}
        step={0.5}
        onchange={(megabytes) => choose({ megabytes })}
      />
    {/if}
  {/if}

  {#if moving && format.id === 'mp4'}
    <Fold title="Quality and speed">
      {#if description.video?.decoders.includes('browser')}
        <Check
          label="Use the fast engine, for a slightly softer picture"
          checked={exporter.fast.isOn}
          onchange={(on) => (exporter.fast.isOn = on)}
        />
      {/if}
      {#if exporter.options?.engine !== 'fast'}<QualityFields />{/if}
      <div class="field">
        <Check
          label="Get the file ready while I pause"
          checked={exporter.ahead.enabled.isOn}
          onchange={(on) => (exporter.ahead.enabled.isOn = on)}
        />
        <p class="hint">
          It uses half of the processors, and up to {formatBytes(AHEAD_BYTES)} of storage for each project.
        </p>
      </div>
    </Fold>
  {/if}

  {#snippet actions()}
    {#if timed && !editor.analysis.pending}
      <span class="hint grow numeric">
        {formatTime(length, 1)} long{exporter.expectedBytes === null
          ? ''
          : `, about ${formatBytes(exporter.expectedBytes)}`}
      </span>
    {/if}
    <button class="button primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .formats {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 6px;
  }

  label {
    position: relative;
    display: grid;
    align-content: start;
    padding: 7px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    line-height: 1.3;
  }

  label:hover {
    background: var(--hover);
  }

  label:has(:checked) {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  strong {
    font-weight: 600;
  }

  input {
    position: absolute;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
