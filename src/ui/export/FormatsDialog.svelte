<script lang="ts">
  import { CUT_LIST_NOTICE } from '../../edit/cut-list.ts';
  import { toOutputTime } from '../../edit/time-map.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Dialog from '../kit/Dialog.svelte';
  import Notice from '../kit/Notice.svelte';
  import NumberField from '../kit/NumberField.svelte';
  import Select from '../kit/Select.svelte';
  import TimeField from '../kit/TimeField.svelte';
  import type { Exporter } from './exporter.svelte.ts';
  import { formatsFor, type Choices } from './formats.ts';
  import QualityFields from './QualityFields.svelte';

  interface Props {
    exporter: Exporter;
    choices: Choices;
    onclose: () => void;
  }

  let { exporter, choices = $bindable(), onclose }: Props = $props();
  const editor = getEditor();
  const { description, duration, cutting, playhead } = editor;
  const { picture } = description;

  const HEIGHTS = [2160, 1440, 1080, 720, 480, 360, 240, 144].filter(
    (height) => height < (picture?.height ?? 0),
  );
  const RATES = [60, 50, 30, 25, 24, 15, 10, 5];
  const USUAL_MEGABYTES = 10;

  const { format, range } = $derived(choices);
  const timed = $derived(format.kind === 'video' || format.kind === 'sound');
  const moving = $derived(picture !== null && format.kind === 'video');
  const length = $derived(
    toOutputTime(editor.plan, range?.end ?? duration) - toOutputTime(editor.plan, range?.start ?? 0),
  );

  function choose(change: Partial<Choices>): void {
    choices = { ...choices, ...change };
  }

  function start(): void {
    const maxHeight = (moving || format.kind === 'still' ? choices.height : 0) || undefined;
    const options = {
      range: range ?? undefined,
      maxHeight,
      fps: (moving ? choices.fps : 0) || undefined,
      maxBytes: Math.floor(choices.megabytes * 1e6) || undefined,
    };
    if (format.kind === 'still') void exporter.still(format.id, maxHeight);
    else if (format.kind === 'cut-list') void exporter.cutList(format.id);
    else if (format.id === 'mp4' && !Object.values(options).some(Boolean)) void exporter.finish();
    else void exporter.render({ format: format.id, ...options });
    onclose();
  }
</script>

<Dialog title="Other formats" {onclose}>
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

  {#if moving && format.id === 'mp4'}<QualityFields />{/if}

  {#snippet actions()}
    {#if timed && !editor.analysis.pending}<span class="hint grow numeric">
        {formatTime(length, 1)} long
      </span>{/if}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" onclick={start}>Download {format.name}</button>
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
