<!-- @component Lists each “um” and “uh” with the words around it, and cuts those that stay ticked. -->
<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import { plural } from '../../edit/plural.ts';
  import type { Range } from '../../geometry/ranges.ts';
  import { formatTime, ticksTouching } from '../../geometry/time.ts';
  import type { Word } from '../../transcript/words.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Dialog from '../kit/Dialog.svelte';

  const {
    fillers,
    oncut,
    onclose,
  }: { fillers: Word[]; oncut: (ranges: Range[]) => void; onclose: () => void } = $props();
  const { speech, playhead, description } = getEditor();
  /** How many words are shown on each side of one, and how many seconds are played. */
  const AROUND = { words: 2, seconds: 0.6 };

  const spared = new SvelteSet<Word>();
  const chosen = $derived(fillers.filter((word) => !spared.has(word)));

  function labelOf(word: Word): string {
    const at = speech.script.indexOf(word);
    const around = speech.script.slice(Math.max(0, at - AROUND.words), at + AROUND.words + 1);
    return `${formatTime(word.start)} ${around.map((each) => (each === word ? `“${each.text}”` : each.text)).join(' ')}`;
  }

  function listen({ start, end }: Word): void {
    const around = { start: Math.max(0, start - AROUND.seconds), end: end + AROUND.seconds };
    playhead.audition(ticksTouching(around, description.rate), playhead.restingTick);
  }
</script>

<Dialog title="Remove fillers" {onclose}>
  <p class="hint">Some are missed, and a breath can pass for one.</p>
  <ul class="plain-list stack">
    {#each fillers as word (word.start)}
      <li class="row">
        <div class="grow">
          <Check
            label={labelOf(word)}
            checked={!spared.has(word)}
            onchange={(on) => (on ? spared.delete(word) : spared.add(word))}
          />
        </div>
        <button class="button small quiet" onclick={() => listen(word)}>Listen</button>
      </li>
    {/each}
  </ul>
  {#snippet actions()}
    <button class="button" onclick={onclose}>Cancel</button>
    <button class="button primary" disabled={chosen.length === 0} onclick={() => (oncut(chosen), onclose())}>
      Cut {plural(chosen.length, 'filler')}
    </button>
  {/snippet}
</Dialog>
