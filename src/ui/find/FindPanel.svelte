<script lang="ts">
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import TextSelect from '@lucide/svelte/icons/text-cursor-input';
  import { onDestroy } from 'svelte';
  import { unreviewed } from '../../edit/findings.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Fold from '../kit/Fold.svelte';
  import FindingList from './FindingList.svelte';
  import KeepReader from './KeepReader.svelte';
  import SoughtFields from './SoughtFields.svelte';

  const editor = getEditor();
  const { finder, playhead } = editor;

  let sought = $state('');
  const busy = $derived(finder.task.progress !== null);
  const findings = $derived(editor.edit.findings);
  const open = $derived(unreviewed({ findings }));
  const dismissed = $derived(findings.filter((finding) => finding.dismissed));

  function search(event: SubmitEvent): void {
    event.preventDefault();
    if (!busy) void finder.hideEverywhere(sought);
  }

  function togglePicking(): void {
    playhead.pause();
    finder.picking = !finder.picking;
  }

  onDestroy(() => (finder.picking = false));
</script>

<div class="columns">
  <button
    class="button"
    class:primary={open.length === 0}
    aria-disabled={busy}
    onclick={() => busy || finder.find()}
  >
    <ScanSearch size={16} />Find secrets
  </button>
  <button
    class="button"
    title="Click words on the picture to hide them"
    aria-pressed={finder.picking}
    onclick={togglePicking}
  >
    <TextSelect size={16} />Pick words
  </button>
</div>

{#if open.length > 0}
  <div class="row">
    <strong class="grow">{open.length} to review</strong>
    <button class="button small quiet" onclick={() => finder.dismiss(open)}>Dismiss all</button>
    <button class="button small primary" onclick={() => finder.accept(open)}>Hide all</button>
  </div>
  <FindingList label="Findings" findings={open} />
{:else}
  <p class="hint">
    Hushcut reads the recording on this device, and lists the passwords, keys, codes, names, addresses and
    private numbers in it. It does not know faces.
  </p>
{/if}

<form class="field" onsubmit={search}>
  <label class="field-name" for="sought">Hide a text everywhere</label>
  <div class="row">
    <input
      id="sought"
      class="input grow"
      autocomplete="off"
      spellcheck="false"
      required
      bind:value={sought}
    />
    <button class="button" aria-disabled={busy}>Hide it</button>
  </div>
</form>

<div>
  <SoughtFields />
  {#if dismissed.length > 0}
    <Fold title="Dismissed ({dismissed.length})"><FindingList label="Dismissed" findings={dismissed} /></Fold>
  {/if}
</div>

{#key busy}<KeepReader />{/key}
