<!-- @component One line above the picture: the next step, or what is unusual about this view. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Eye from '@lucide/svelte/icons/eye';
  import Route from '@lucide/svelte/icons/route';
  import Scissors from '@lucide/svelte/icons/scissors';
  import SquareDashed from '@lucide/svelte/icons/square-dashed-mouse-pointer';
  import TextSelect from '@lucide/svelte/icons/text-cursor-input';
  import { getEditor } from '../editor/editor.svelte.ts';

  const editor = getEditor();
  const { redactions, playhead, cutting, words, prompts } = editor;
  const onCut = $derived(!playhead.playing && cutting.part?.action === 'cut' && !editor.analysis.pending);
</script>

<div class="line" aria-live="polite">
  {#if redactions.draft}
    <p class="lit">
      <SquareDashed size={15} />
      {redactions.draft.box
        ? 'Go to where it should end, then press Enter.'
        : 'It is hidden from here on. Drag over what to hide.'}
    </p>
  {:else if words.picking}
    <p class="lit">
      <TextSelect size={15} />
      {prompts.toast ?? 'Click a word, or drag over several, to hide them everywhere.'}
    </p>
    <button class="button small" onclick={() => (words.picking = false)}>Done</button>
  {:else if redactions.departed}
    {@const box = redactions.departed}
    <p class="lit"><Route size={15} /> This box now travels.</p>
    <button class="button small" onclick={() => redactions.standStill(box)}>
      Move the whole box instead
    </button>
  {:else if playhead.behindMasks}
    <p class="warn"><Eye size={15} /> Masks are lifted in this preview only.</p>
  {:else if prompts.toast}
    <p class="lit"><Check size={15} /> {prompts.toast}</p>
  {:else if onCut}
    <p><Scissors size={15} /> This moment is cut from the result.</p>
  {:else}
    <p><SquareDashed size={15} /> Drag over anything that you want to hide.</p>
  {/if}
</div>

<style>
  .line {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 8px;
    height: 32px;
    padding: 4px 8px 0;
  }

  p {
    display: flex;
    align-items: center;
    gap: 7px;
    color: var(--muted);
    font-size: 13px;
    line-height: 1.2;
  }

  p > :global(svg) {
    flex: none;
  }

  .lit {
    color: var(--accent);
    font-weight: 500;
  }

  .warn {
    color: var(--warning);
    font-weight: 500;
  }

  button {
    --control: 28px;
    flex: none;
  }
</style>
