<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';

  interface Props {
    name: string;
    onrename: (name: string) => void;
    onclose: () => void;
  }

  const { name, onrename, onclose }: Props = $props();
  const id = $props.id();
  let typed = $derived(name);

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    onrename(typed.trim());
    onclose();
  }

  function selectAll(input: HTMLInputElement): void {
    // The dialog moves the focus as it opens.
    queueMicrotask(() => {
      input.focus();
      input.select();
    });
  }
</script>

<Dialog title="Rename project" {onclose}>
  <form {id} {onsubmit}>
    <label class="field">
      <span>Name</span>
      <input class="input" maxlength="200" bind:value={typed} {@attach selectAll} />
    </label>
  </form>
  {#snippet actions()}
    <button class="button" onclick={() => onclose()}>Cancel</button>
    <button class="button primary" form={id} disabled={typed.trim() === ''}>Rename</button>
  {/snippet}
</Dialog>
