<!-- @component One line above the picture: the next step, or what is unusual about this view. -->
<script lang="ts">
  import Eye from '@lucide/svelte/icons/eye';
  import Route from '@lucide/svelte/icons/route';
  import Scissors from '@lucide/svelte/icons/scissors';
  import SquareDashed from '@lucide/svelte/icons/square-dashed-mouse-pointer';
  import TextSelect from '@lucide/svelte/icons/text-cursor-input';
  import { getEditor } from '../editor/editor.svelte.ts';

  const editor = getEditor();
  const { redactions, playhead, cutting, finder } = editor;
  const onCut = $derived(!playhead.playing && cutting.part?.action === 'cut' && playhead.tick > 0);
</script>

<div class="line" aria-live="polite">
  {#if redactions.draft}
    <p class="lit">
      <SquareDashed size={15} />
      {redactions.draft.box
        ? 'Go to where it should end, then press Enter.'
        : 'Start is set. Drag over what to hide.'}
    </p>
  {:else if finder.picking}
    <p class="lit"><TextSelect size={15} /> Click a word, or drag over several, to hide them everywhere.</p>
    <button class="button small" onclick={() => (finder.picking = false)}>Done</button>
  {:else if redactions.departed}
    {@const box = redactions.departed}
    <p class="lit"><Route size={15} /> This box now travels.</p>
    <button class="button small" onclick={() => redactions.standStill(box)}>
      Move the whole box instead
    </button>
  {:else if playhead.behindMasks}
    <p class="warn"><Eye size={15} /> Masks are lifted in this preview only.</p>
  {:else if editor.edit.redactions.length === 0}
    <p class="lit"><SquareDashed size={15} /> Drag over anything that you want to hide.</p>
    {#if editor.panel !== 'find' && !finder.task.progress}
      <button class="button small" onclick={() => finder.find()}>Find secrets</button>
    {/if}
  {:else if onCut}
    <p><Scissors size={15} /> This moment is cut from the result.</p>
  {:else}
    <p>Drag to hide something else, or play it through to check.</p>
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
