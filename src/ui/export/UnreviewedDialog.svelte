<!-- @component Asks what to do about findings that an export would show. -->
<script lang="ts">
  import { unreviewed, unreviewedNotice } from '../../edit/findings.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Dialog from '../kit/Dialog.svelte';

  const { answer }: { answer: (goOn: boolean) => void } = $props();
  const editor = getEditor();
  const open = unreviewed(editor.edit);

  function review(): void {
    editor.panel = 'find';
    answer(false);
  }

  function hideAll(): void {
    editor.finder.accept(unreviewed(editor.edit));
    answer(true);
  }
</script>

<Dialog title="Secrets may still show" onclose={() => answer(false)}>
  <p>{unreviewedNotice(open.length)}</p>
  {#snippet actions()}
    <button class="button quiet" onclick={() => answer(true)}>Export anyway</button>
    <button class="button" onclick={review}>Review</button>
    <button class="button primary" onclick={hideAll}>Hide all and export</button>
  {/snippet}
</Dialog>
