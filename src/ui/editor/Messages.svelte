<!-- @component All that is under way or needs the user's eye. It lies under the tools, so neither they nor the picture move. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { withTrim } from '../../edit/changes.ts';
  import { explainTrim } from '../../edit/notices.ts';
  import type { Exporter } from '../export/exporter.svelte.ts';
  import ExportStatus from '../export/ExportStatus.svelte';
  import LevelNotice from '../export/LevelNotice.svelte';
  import DriftWarning from '../find/DriftWarning.svelte';
  import ReadingStatus from '../find/ReadingStatus.svelte';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';
  import type { Library } from '../projects/library.svelte.ts';
  import LibraryStatus from '../shell/LibraryStatus.svelte';
  import MemoryNotice from '../shell/MemoryNotice.svelte';
  import { getEditor } from './editor.svelte.ts';

  const { library, exporter }: { library: Library; exporter: Exporter } = $props();
  const editor = getEditor();
  const { analysis, description } = editor;
  const MOST_FAULTS = 3;

  const dismissed = new SvelteSet<string>();
  const notices = $derived([...new Set([...description.notices, ...(library.current?.notices ?? [])])]);
  const { notice: trimNotice, faults } = $derived(editor.plan);
  /** One at a time, so that they do not pile up. */
  const [notice, ...waiting] = $derived(notices.filter((each) => !dismissed.has(each)));
</script>

<div class="messages">
  <div class="urgent">
    <LibraryStatus {library} />
    <ExportStatus {exporter} />
    <ReadingStatus />
    {#if editor.problem}
      <Notice kind="error" ondismiss={() => (editor.problem = null)}>{editor.problem}</Notice>
    {/if}
    {#if analysis.task.progress && !exporter.busy}
      <div class="working">
        <ProgressBar progress={analysis.task.progress} oncancel={() => analysis.task.cancel()} />
      </div>
    {/if}
  </div>

  <DriftWarning />

  {#if faults.length > 0}
    <Notice kind="error">
      {#each faults.slice(0, MOST_FAULTS) as fault, index (index)}<p>{fault}</p>{/each}
      {#if faults.length > MOST_FAULTS}<p>There are {faults.length - MOST_FAULTS} more like these.</p>{/if}
    </Notice>
  {/if}

  {#if analysis.stopped}
    <Notice kind={analysis.task.error ? 'error' : 'info'}>
      {analysis.task.error ?? 'The pauses have not been found yet, so the preview is not trimmed.'}
      {#snippet actions()}<button class="button small" onclick={() => analysis.measure()}>
          Find the pauses
        </button>{/snippet}
    </Notice>
  {/if}

  {#if trimNotice && !dismissed.has(trimNotice.kind)}
    {@const { text, threshold } = explainTrim(trimNotice, analysis.signals)}
    <Notice ondismiss={() => dismissed.add(trimNotice.kind)}>
      {text}
      {#snippet actions()}
        {#if threshold !== null && editor.edit.trim.detector === 'audio'}
          <button class="button small" onclick={() => editor.change(withTrim(editor.edit, { threshold }))}>
            Use {Math.round(20 * Math.log10(threshold))} dB
          </button>
        {:else if trimNotice.kind === 'speech-picked' || trimNotice.kind === 'noisy'}
          {@const detector = trimNotice.kind === 'noisy' ? 'vad' : 'audio'}
          <button class="button small" onclick={() => editor.change(withTrim(editor.edit, { detector }))}>
            {detector === 'vad' ? 'Use speech detection' : 'Keep all sound'}
          </button>
        {/if}
      {/snippet}
    </Notice>
  {/if}

  <LevelNotice {exporter} />
  <MemoryNotice />

  {#if notice}
    <Notice ondismiss={() => dismissed.add(notice)}>
      {notice}
      {#snippet actions()}
        {#if waiting.length > 0}
          <button class="button small quiet" onclick={() => dismissed.add(notice)}>
            Next of {waiting.length} more
          </button>
        {/if}
      {/snippet}
    </Notice>
  {/if}
</div>

<style>
  .messages,
  .urgent {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }

  .messages {
    flex: none;
    max-height: 45%;
    margin-top: auto;
    overflow-y: auto;
  }

  .messages:has(:global(.notice), :global(.working)) {
    padding: 12px 12px 4px;
    border-top: 1px solid var(--line);
  }

  .urgent:not(:has(:global(.notice), :global(.working))) {
    position: absolute;
  }

  @media (width < 860px) {
    .messages {
      max-height: none;
    }

    .messages:not(:has(> :global(.notice))) {
      padding: 0;
      border: 0;
    }

    .urgent {
      position: fixed;
      inset: auto 12px 12px;
      z-index: 5;
      border-radius: 10px;
      box-shadow: var(--shadow-large);
    }
  }
</style>
