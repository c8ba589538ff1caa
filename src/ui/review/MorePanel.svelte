<script lang="ts">
  import { makeReport, reportCsv } from '../../edit/report.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Fold from '../kit/Fold.svelte';
  import NumberField from '../kit/NumberField.svelte';
  import ReportButtons from './ReportButtons.svelte';
  import ReviewDialogs, { type Check } from './ReviewDialogs.svelte';

  const editor = getEditor();
  const { recording, description, analysis } = editor;
  const thumbnails = $derived(editor.edit.thumbnails);

  type Entry = [check: Check | 'export', title: string, hint: string];
  const OF_PICTURE: Entry[] = [
    ['sheet', 'Contact sheet of this edit', 'The result at a glance, with its masks'],
    ['thumbnails', 'Thumbnails', 'Look through the trimmed video for secrets'],
  ];
  const RARE: Entry[] = [
    ['export', 'Check the finished video', 'Checks your last file again, for all that you look for now'],
    ['final-sheet', 'Contact sheet of the finished video', 'Read back from the last file that you made'],
    ['debug', 'Debug preview', 'A video that outlines the boxes and hides nothing'],
  ];
  const TECHNICAL: Entry[] = [
    ['details', 'File details', 'Size, codecs, colour and tracks'],
    ['filtergraph', 'Filtergraph', 'What ffmpeg is asked to do'],
    ['abilities', 'Browser check', 'What this browser can do'],
  ];

  let open = $state<Check | null>(null);

  function show(check: Entry[0]): void {
    editor.playhead.pause();
    if (check === 'export') editor.showsCheck = true;
    else open = check;
  }

  async function report(): Promise<{ json: object; csv: string }> {
    const json = makeReport(editor.edit, editor.plan, recording.name);
    return { json, csv: reportCsv(json) };
  }
</script>

{#snippet links(entries: Entry[])}
  <div class="links">
    {#each entries as [check, title, hint] (check)}
      <button disabled={check === 'filtergraph' && analysis.pending} onclick={() => show(check)}>
        <span>{title}</span><span class="hint">{hint}</span>
      </button>
    {/each}
  </div>
{/snippet}

{#if description.picture}{@render links(OF_PICTURE)}{/if}

<ReportButtons disabled={analysis.pending} make={report} />

<div>
  {#if description.picture}
    <Fold title="Further checks">{@render links(RARE)}</Fold>
    <Fold title="Filmstrip and thumbnails">
      <div class="columns">
        <NumberField
          label="Interval"
          unit="s"
          value={thumbnails.interval}
          min={0.1}
          max={3600}
          step={0.1}
          onchange={(interval) => editor.change({ thumbnails: { ...thumbnails, interval } })}
        />
        <NumberField
          label="Width"
          unit="px"
          value={thumbnails.width}
          min={64}
          max={3840}
          onchange={(width) => editor.change({ thumbnails: { ...thumbnails, width } })}
        />
      </div>
      <p class="hint">
        The filmstrip shows them smaller, and skips some until you zoom in. Contact sheets use the same
        interval.
      </p>
    </Fold>
  {/if}
  <Fold title="Technical details">{@render links(TECHNICAL)}</Fold>
</div>

{#if open}<ReviewDialogs check={open} onclose={() => (open = null)} />{/if}

<style>
  .links {
    display: grid;
    margin: -6px -8px;
  }

  .links button {
    display: grid;
    padding: 7px 8px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
    outline-offset: -2px;
    cursor: pointer;
  }

  .links button:hover:enabled {
    background: var(--hover);
  }

  .links button:disabled {
    opacity: 0.45;
  }

  .links span:first-child {
    color: var(--accent);
    font-weight: 500;
  }
</style>
