<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';

  interface Props {
    name: string;
    folderName: string | null;
    ondelete: () => void;
    onclose: () => void;
  }

  const { name, folderName, ondelete, onclose }: Props = $props();

  function confirm(): void {
    ondelete();
    onclose();
  }
</script>

<Dialog title="Delete “{name}”?" {onclose}>
  <p>
    This removes the edit, the stored recording and all that was made from it from this browser, for good.
  </p>
  <p class="muted">
    {folderName ? `The folder “${folderName}”` : 'Your own file'} and your downloads stay as they are.
  </p>
  {#snippet actions()}
    <button class="button" onclick={() => onclose()}>Cancel</button>
    <button class="button danger" onclick={confirm}>Delete</button>
  {/snippet}
</Dialog>
