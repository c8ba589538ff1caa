<!-- @component The transcript, with what can be done by it. -->
<script lang="ts">
  import { plural } from '../../edit/plural.ts';
  import { isHeard } from '../../edit/script.ts';
  import { isFiller, occurrencesIn } from '../../transcript/words.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Segmented from '../kit/Segmented.svelte';
  import FillersDialog from './FillersDialog.svelte';
  import Transcript from './Transcript.svelte';
  import { WordEditing } from './word-editing.svelte.ts';

  const editor = getEditor();
  const { speech, description } = editor;
  const editing = new WordEditing(editor);

  let sought = $state('');
  let correction = $state<string | null>(null);
  let listsFillers = $state(false);
  let next = 0;
  const { script } = $derived(speech);
  const { selected } = $derived(editing);
  const matches = $derived(occurrencesIn(script, sought));
  const marked = $derived(new Set(matches.flatMap(([first, last]) => script.slice(first, last + 1))));
  const fillers = $derived(script.filter((word) => isFiller(word) && isHeard(editor.plan, word)));
  const isChanged = $derived(selected.some((word) => word.silenced || !isHeard(editor.plan, word)));

  function showNext(event: SubmitEvent): void {
    event.preventDefault();
    const [first = -1, last = -1] = matches[next++ % matches.length] ?? [];
    editing.select(script[first] ?? null);
    editing.select(script[last] ?? null, true);
  }

  function correct(event: SubmitEvent): void {
    event.preventDefault();
    editing.respell(correction ?? '');
    correction = null;
  }
</script>

{#if script.length > 0}
  <form class="row" onsubmit={showNext}>
    <input
      class="input grow"
      aria-label="Search the words"
      placeholder="Search"
      autocomplete="off"
      bind:value={sought}
      oninput={() => (next = 0)}
    />
    {#if sought.trim()}
      <button class="button" disabled={matches.length === 0}>
        {matches.length > 0 ? `Next of ${matches.length}` : 'Not said'}
      </button>
    {:else if fillers.length > 0}
      <button
        class="button"
        type="button"
        title={plural(fillers.length, 'filler')}
        onclick={() => (listsFillers = true)}
      >
        Remove fillers
      </button>
    {/if}
  </form>
  <Transcript {editing} {marked} />
  {#if selected.length === 0}
    <p class="hint actions">Click a word to go there, or drag over some to cut or bleep them.</p>
  {:else if correction !== null}
    <form class="row actions" onsubmit={correct}>
      <input
        class="input grow"
        aria-label="Spelling"
        required
        bind:value={correction}
        {@attach (input) => input.select()}
      />
      <button class="button small">Save</button>
      <button class="button small quiet" type="button" onclick={() => (correction = null)}>Cancel</button>
    </form>
  {:else}
    <div class="row actions" role="group" aria-label="Selected words">
      <button class="button small" onclick={() => editing.cut()}>Cut out</button>
      <button class="button small" onclick={() => editing.bleep()}>Bleep</button>
      <button class="button small" disabled={!isChanged} onclick={() => editing.restore()}>Restore</button>
      <button
        class="button small"
        disabled={selected.some(({ silenced }) => silenced)}
        onclick={() => (correction = selected.map(({ text }) => text).join(' '))}
      >
        Correct
      </button>
    </div>
  {/if}
{:else if speech.isSearched && speech.notices.length === 0}
  <p class="hint">No speech was heard.</p>
{/if}
{#if description.picture && (script.length > 0 || editor.edit.captions)}
  <Segmented
    label="Captions in the video"
    options={[
      ['none', 'None'],
      ['track', 'As a track'],
      ['burn', 'Burnt in'],
    ]}
    value={editor.edit.captions ?? 'none'}
    onchange={(mode) => editor.change({ captions: mode === 'none' ? undefined : mode })}
  />
{/if}

{#if listsFillers}<FillersDialog
    {fillers}
    oncut={(ranges) => editing.cut(ranges)}
    onclose={() => (listsFillers = false)}
  />{/if}

<style>
  .actions {
    min-height: 36px;
    margin-block: -6px;
  }
</style>
