<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';
  import Notice from '../kit/Notice.svelte';

  interface Props {
    name: string;
    wasWrong: boolean;
    answer: (password: string) => void;
    onclose: () => void;
  }

  const { name, wasWrong, answer, onclose }: Props = $props();
  const id = $props.id();
  let typed = $state('');

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    answer(typed);
  }
</script>

<Dialog title="“{name}” has a password" {onclose}>
  <form {id} {onsubmit}>
    <label class="field">
      <span>Password</span>
      <!-- svelte-ignore a11y_autofocus (it is all that the dialog asks) -->
      <input class="input" type="password" autocomplete="off" autofocus required bind:value={typed} />
    </label>
  </form>
  {#if wasWrong}<Notice kind="error">That password does not open it.</Notice>{/if}
  <p class="hint">It is not stored, and the exported file has no password.</p>
  {#snippet actions()}
    <button class="button" onclick={() => onclose()}>Cancel</button>
    <button class="button primary" form={id}>Open</button>
  {/snippet}
</Dialog>
