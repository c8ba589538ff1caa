<!-- @component Finds a text on all pages, marks it, and hides it. -->
<script lang="ts">
  import { getPagesEditor } from './pages-editor.svelte.ts';

  const { words, view } = getPagesEditor();
  const { showing, matches } = $derived(words);
  const answer = $derived.by(() => {
    if (!words.sought.trim() || showing.length > 0) return '';
    if (!matches) return 'Reading the words…';
    return matches.length > 0 ? 'That text is hidden wherever it was found.' : 'That text was not found.';
  });
  let next = 0;

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    words.hideAll();
  }

  function showNext(): void {
    const place = showing[next++ % showing.length]?.[0];
    if (place) view.goTo(place);
  }
</script>

<form class="field" {onsubmit}>
  <label class="field-name" for="sought">Hide a text everywhere</label>
  <div class="row">
    <input
      id="sought"
      class="input grow"
      autocomplete="off"
      spellcheck="false"
      bind:value={words.sought}
      oninput={() => ((next = 0), words.read())}
    />
    {#if showing.length > 0}<button class="button quiet" type="button" onclick={showNext}>Next</button>{/if}
    <button class="button" aria-disabled={showing.length === 0}>
      Hide all{showing.length > 0 ? ` ${showing.length}` : ''}
    </button>
  </div>
  <p class="hint" aria-live="polite" class:visually-hidden={!answer}>{answer}</p>
</form>
