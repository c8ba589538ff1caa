<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { reportOf } from '../../jobs/pages/boxes.ts';
  import FindingsSummary from '../find/FindingsSummary.svelte';
  import ScanStatus from '../find/ScanStatus.svelte';
  import SoughtFields from '../find/SoughtFields.svelte';
  import Check from '../kit/Check.svelte';
  import Fold from '../kit/Fold.svelte';
  import IconButton from '../kit/IconButton.svelte';
  import { Task } from '../kit/task.svelte.ts';
  import TaskStatus from '../kit/TaskStatus.svelte';
  import { nameOf } from '../redactions/names.ts';
  import Particulars from '../redactions/Particulars.svelte';
  import PolicyDialog from '../redactions/PolicyDialog.svelte';
  import StylePicker from '../redactions/StylePicker.svelte';
  import ReportButtons from '../review/ReportButtons.svelte';
  import { getPagesEditor } from './pages-editor.svelte.ts';
  import PagesSearch from './PagesSearch.svelte';

  const { recording, history, boxes, findings, isPdf } = getPagesEditor();
  const reporting = new Task();

  let panel: HTMLElement;
  let editingPolicy = $state(false);
  const selectedId = $derived(boxes.selected?.id);

  $effect(() => {
    if (selectedId) panel.scrollTop = 0;
  });
</script>

<div class="panel" bind:this={panel}>
  {#if boxes.selected}
    {@const box = boxes.selected}
    <section class="stack" aria-label="Selected box">
      <div class="row">
        <strong class="grow truncate">{nameOf(box)}</strong>
        <IconButton small icon={Trash} label="Delete {nameOf(box)}" onclick={() => findings.removeBox(box)} />
      </div>
      {#if !isPdf}<StylePicker
          style={box.style}
          onchange={(style, gesture) => boxes.update(box, { style }, gesture)}
        />{/if}
      <Particulars {box} />
      <Check
        label="Print the label on the box"
        checked={box.printsLabel ?? false}
        onchange={(printsLabel) => boxes.update(box, { printsLabel })}
      />
    </section>
  {/if}
  <PagesSearch />
  <ScanStatus />
  <FindingsSummary />
  <div>
    <SoughtFields />
    <Fold title="Report and types">
      <ReportButtons
        make={() => reporting.run('Listing the boxes', () => reportOf(recording, history.edit))}
      />
      <TaskStatus task={reporting} />
      <button class="button small" onclick={() => (editingPolicy = true)}>Edit the types…</button>
    </Fold>
  </div>
</div>

{#if editingPolicy}<PolicyDialog onclose={() => (editingPolicy = false)} />{/if}

<style>
  .panel {
    --panel-gap: 14px;
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: var(--panel-gap);
    padding: 14px 16px;
    overflow-y: auto;
    scrollbar-width: thin;
  }

  section {
    padding-bottom: var(--panel-gap);
    border-bottom: 1px solid var(--line);
  }
</style>
