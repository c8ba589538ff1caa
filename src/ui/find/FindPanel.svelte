<script lang="ts">
  import TextSelect from '@lucide/svelte/icons/text-cursor-input';
  import { onDestroy } from 'svelte';
  import { getEditor } from '../editor/editor.svelte.ts';
  import SpeechStatus from '../speech/SpeechStatus.svelte';
  import FindingsSummary from './FindingsSummary.svelte';
  import ScanStatus from './ScanStatus.svelte';
  import SoughtFields from './SoughtFields.svelte';

  const { words, playhead, description } = getEditor();

  let sought = $state('');
  const busy = $derived(words.search.progress !== null);

  function search(event: SubmitEvent): void {
    event.preventDefault();
    if (!busy) void words.hideEverywhere(sought);
  }

  function togglePicking(): void {
    playhead.pause();
    words.picking = !words.picking;
  }

  onDestroy(() => (words.picking = false));
</script>

{#if description.picture}<ScanStatus />{/if}
{#if description.audio.length > 0}<SpeechStatus brief />{/if}
<FindingsSummary />

{#if description.picture}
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
  <button
    class="button"
    title="Click words on the picture to hide them"
    aria-pressed={words.picking}
    onclick={togglePicking}
  >
    <TextSelect size={16} />Pick words
  </button>
{/if}

<div><SoughtFields /></div>
