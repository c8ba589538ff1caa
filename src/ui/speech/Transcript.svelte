<!-- @component The words, in paragraphs. It follows the playhead, and only the paragraphs in view are laid out. -->
<script lang="ts">
  import { isHeard, type ScriptWord } from '../../edit/script.ts';
  import { lastAtOrBefore } from '../../geometry/ranges.ts';
  import { formatTime } from '../../geometry/time.ts';
  import { endsSentence, isFiller } from '../../transcript/words.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import type { WordEditing } from './word-editing.svelte.ts';

  const { editing, marked }: { editing: WordEditing; marked: Set<ScriptWord> } = $props();
  const editor = getEditor();
  const { speech, playhead } = editor;
  /** A paragraph ends at a pause of this many seconds, or at a full stop once it has this many words. */
  const PARAGRAPH = { pause: 1.5, words: 40 };

  let list: HTMLElement;
  let isDragging = false;
  const { script } = $derived(speech);
  const paragraphs = $derived.by(() => {
    const all: { first: number; words: ScriptWord[] }[] = [];
    for (const [index, word] of script.entries()) {
      const [own, last] = [all.at(-1)?.words, script[index - 1]];
      const goesOn =
        own &&
        last &&
        word.start - last.end < PARAGRAPH.pause &&
        (own.length < PARAGRAPH.words || !endsSentence(last));
      if (goesOn) own.push(word);
      else all.push({ first: index, words: [word] });
    }
    return all;
  });
  const current = $derived(lastAtOrBefore(script, playhead.time, ({ start }) => start));
  /** The word that the arrow keys go on from. */
  let focused = $derived(current);

  $effect(() =>
    list
      .querySelector(`#word-${focused}`)
      ?.scrollIntoView({ block: 'nearest', container: 'nearest' } as ScrollIntoViewOptions),
  );

  function selectAt(index: number, extend: boolean): void {
    const word = script[index];
    if (!word) return;
    editing.select(word, extend);
    focused = index;
  }

  function point(event: PointerEvent, extend: boolean): void {
    const { id } = event.target as HTMLElement;
    if (id.startsWith('word-')) selectAt(Number(id.slice('word-'.length)), extend);
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (step) selectAt(focused + step, event.shiftKey);
    else if (event.key === 'Delete' || event.key === 'Backspace') editing.cut();
    else if (event.key === 'Escape') editing.select(null);
    else return;
    event.preventDefault();
  }
</script>

<svelte:window onpointerup={() => (isDragging = false)} />

<div
  bind:this={list}
  role="listbox"
  aria-label="Transcript"
  aria-multiselectable="true"
  aria-activedescendant={script[focused] && `word-${focused}`}
  tabindex="0"
  onpointerdown={(event) => (isDragging = event.button === 0) && point(event, event.shiftKey)}
  onpointerover={(event) => isDragging && point(event, true)}
  {onkeydown}
>
  {#each paragraphs as { first, words } (first)}
    {@const time = formatTime(words[0]?.start ?? 0)}
    <p role="group" aria-label={time} data-time={time}>
      {#each words as word, at (at)}
        <span
          id="word-{first + at}"
          role="option"
          aria-selected={editing.isSelected(word)}
          class:current={first + at === current}
          class:cut={!isHeard(editor.plan, word)}
          class:silenced={word.silenced}
          class:filler={isFiller(word)}
          class:marked={marked.has(word)}
        >
          {`${word.text} `}
        </span>
      {/each}
    </p>
  {/each}
</div>

<style>
  div {
    max-height: max(180px, 100dvh - 400px);
    padding: 8px 10px;
    overflow-y: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    line-height: 1.65;
    overflow-wrap: anywhere;
    scrollbar-width: thin;
    user-select: none;
  }

  p {
    position: relative;
    padding: 0 0 6px 38px;
    content-visibility: auto;
    contain-intrinsic-height: auto 100px;
  }

  p::before {
    position: absolute;
    top: 3px;
    left: 0;
    color: var(--muted);
    font-size: 11px;
    content: attr(data-time);
  }

  span {
    padding: 2px 0;
    cursor: text;
  }

  .filler {
    font-style: italic;
  }

  .silenced {
    color: var(--warning);
    font-weight: 500;
  }

  .current {
    color: var(--accent);
    text-decoration: underline 2px;
    text-underline-offset: 4px;
  }

  .cut {
    color: var(--muted);
    text-decoration: line-through;
  }

  .marked {
    background: var(--warning-soft);
  }

  [aria-selected='true'] {
    background: color-mix(in srgb, var(--accent) 22%, transparent);
    color: var(--text);
  }
</style>
