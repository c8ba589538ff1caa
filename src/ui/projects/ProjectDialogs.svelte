<!-- @component What opening, importing or leaving a project has to ask. Mount it once. -->
<script lang="ts">
  import type { Picked } from '../../jobs/projects/open.ts';
  import { hasAccess } from '../../project/handle-folder.ts';
  import Dialog from '../kit/Dialog.svelte';
  import { plural } from '../../edit/plural.ts';
  import Notice from '../kit/Notice.svelte';
  import type { Library } from './library.svelte.ts';
  import PasswordDialog from './PasswordDialog.svelte';
  import { canPickHandles, pickFile, pickFileHandle } from './pickers.ts';

  const { library }: { library: Library } = $props();
  const question = $derived(library.question);
  const isPaged = $derived(Boolean(library.current?.recording.description.paged));
  const cancel = (): void => library.cancel();
  const clearRemarks = (): void => void (library.remarks = []);

  async function chooseRecording(answer: (picked: Picked) => void): Promise<void> {
    const handle = canPickHandles() ? await pickFileHandle() : undefined;
    const file = handle === undefined ? await pickFile() : await handle?.getFile();
    if (file) answer({ file, handle: handle ?? undefined });
  }

  async function allow(handle: FileSystemHandle, answer: (granted: boolean) => void): Promise<void> {
    answer(await hasAccess(handle, true));
  }
</script>

{#if question?.kind === 'access'}
  {@const { handle, answer } = question}
  {@const isFolder = handle.kind === 'directory'}
  <Dialog title="Allow access to “{handle.name}”" onclose={cancel}>
    <p>
      {isFolder ? 'This project saves to a folder' : 'This project reads its recording where it lies'} on your disk,
      and the browser needs your permission for that.
    </p>
    {#snippet actions()}
      <button class="button" onclick={() => answer(false)}>
        {isFolder ? 'Go on without it' : 'Choose it again'}
      </button>
      <button class="button primary" onclick={() => allow(handle, answer)}>Allow access</button>
    {/snippet}
  </Dialog>
{:else if question?.kind === 'recording'}
  {@const { name, refusal, answer } = question}
  <Dialog title="Where is “{name}”?" onclose={cancel}>
    <p>
      Hushcut cannot find this project’s recording. It may have been moved, renamed or changed. Your cuts and
      redactions are safe, and come back once you choose it.
    </p>
    {#if refusal}<Notice kind="error">{refusal}</Notice>{/if}
    {#snippet actions()}
      <button class="button" onclick={cancel}>Not now</button>
      <button class="button primary" onclick={() => chooseRecording(answer)}>Choose the recording</button>
    {/snippet}
  </Dialog>
{:else if question?.kind === 'import'}
  {@const { name, present, imported, answer } = question}
  <Dialog title="Import “{name}”" onclose={cancel}>
    <p>The file has {plural(imported, 'redaction')}, and this project has {present} already.</p>
    {#snippet actions()}
      <button class="button" onclick={() => answer('replace')}>Replace mine</button>
      <button class="button primary" onclick={() => answer('add')}>Add to mine</button>
    {/snippet}
  </Dialog>
{:else if question?.kind === 'known'}
  {@const { name, answer } = question}
  <Dialog title="You have worked on this recording" onclose={cancel}>
    <p>The project “{name}” has its cuts and all that you hid in it.</p>
    {#snippet actions()}
      <button class="button" onclick={() => answer(false)}>Start afresh</button>
      <button class="button primary" onclick={() => answer(true)}>Open the project</button>
    {/snippet}
  </Dialog>
{:else if question?.kind === 'password'}
  {#key question}<PasswordDialog {...question} onclose={cancel} />{/key}
{:else if question?.kind === 'exporting'}
  {@const { answer } = question}
  <Dialog title="Your file is not finished" onclose={cancel}>
    <p>Leaving stops the export, and nothing is downloaded. What is done so far is kept for the next time.</p>
    {#snippet actions()}
      <button class="button" onclick={() => answer(true)}>Stop and leave</button>
      <button class="button primary" onclick={cancel}>Stay</button>
    {/snippet}
  </Dialog>
{:else if question?.kind === 'leave'}
  {@const { name, answer } = question}
  <Dialog title="Leave “{name}” unsaved?" onclose={cancel}>
    <p>
      Its latest changes could not be stored, and are lost if you leave. {isPaged
        ? 'A file of the boxes'
        : 'A zip of the project'} keeps them.
    </p>
    {#snippet actions()}
      <button class="button danger" onclick={() => answer(true)}>Leave anyway</button>
      <button class="button primary" onclick={() => library.download('zip')}>
        {isPaged ? 'Save the boxes' : 'Download as zip'}
      </button>
    {/snippet}
  </Dialog>
{:else if library.remarks.length > 0}
  <Dialog title="Redactions imported" onclose={clearRemarks}>
    {#each library.remarks as remark (remark)}<p>{remark}</p>{/each}
    {#snippet actions()}<button class="button primary" onclick={clearRemarks}>OK</button>{/snippet}
  </Dialog>
{/if}
