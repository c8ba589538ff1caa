<!-- @component The switch for the transcript, and how far that is. -->
<script lang="ts">
  import { getEditor } from '../editor/editor.svelte.ts';
  import Check from '../kit/Check.svelte';
  import Notice from '../kit/Notice.svelte';
  import ProgressBar from '../kit/ProgressBar.svelte';

  const { brief = false }: { brief?: boolean } = $props();
  const { speech } = getEditor();
  const { task } = speech;
</script>

<div class="field">
  <Check
    label="Transcribe, and bleep spoken secrets"
    checked={speech.isOn}
    onchange={(on) => speech.switch(on)}
  />
  {#if !speech.isOn && !brief}
    <p class="hint">
      It also gives captions and cutting by words. English only, on this device, after a download of 28 MB.
    </p>
  {/if}
</div>
{#if task.progress}
  <ProgressBar progress={task.progress} stop="Stop" oncancel={() => speech.switch(false)} />
{:else if task.error && speech.isOn}
  <Notice kind="error">
    <strong>The speech could not be transcribed.</strong>
    {task.error}
    {#snippet actions()}<button class="button small" onclick={() => speech.run()}>Try again</button>{/snippet}
  </Notice>
{/if}
{#each speech.notices as notice (notice)}<Notice kind="warning">{notice}</Notice>{/each}
