<script lang="ts">
  import { explain } from '../project/failure.ts';
  import Notice from './kit/Notice.svelte';
  import { Library } from './projects/library.svelte.ts';
  import ProjectDialogs from './projects/ProjectDialogs.svelte';
  import DropTarget from './shell/DropTarget.svelte';
  import { keepFocus } from './shell/keep-focus.ts';
  import { followHistory } from './shell/navigation.svelte.ts';
  import { fetchSample, onLaunchWithFile, start } from './shell/opening.ts';
  import StartScreen from './shell/StartScreen.svelte';

  const ACCEPTED =
    'video/*,audio/*,.mkv,.mov,.webm,.avi,.flv,.wmv,.ts,.mts,.m2ts,.m4v,.mxf,.ogv,.gif,.png,.jpg,.jpeg,.webp,.pdf';
  const library = new Library();
  const editorScreen = import('./editor/EditorScreen.svelte');
  const screen = $derived(
    library.current?.recording.description.paged ? import('./pages/PagesScreen.svelte') : editorScreen,
  );
  const { ready, opened } = start(library);

  let picker: HTMLInputElement;

  const report = (error: unknown): void => void (library.error = explain(error));
  const onpick = (): void => picker.click();

  function open(file: File | Promise<File>, handle?: FileSystemFileHandle): void {
    Promise.all([file, ready])
      .then(([recording]) => library.openRecording(recording, handle))
      .catch(report);
  }

  function openPicked(): void {
    const file = picker.files?.[0];
    if (file) open(file);
    // Without this, choosing the same file again would not count as a change.
    picker.value = '';
  }

  function openPasted(paste: ClipboardEvent): void {
    const file = paste.clipboardData?.files[0];
    // Text from a word processor comes with a picture of itself.
    const isText =
      paste.target instanceof Element &&
      paste.target.matches('input, textarea') &&
      paste.clipboardData?.types.includes('text/plain');
    if (!file || isText) return;
    paste.preventDefault();
    open(file);
  }

  followHistory(library);
  $effect(keepFocus);
  opened.catch(report);
  void ready.then(() => onLaunchWithFile((handle) => open(handle.getFile(), handle)));
</script>

<svelte:window onpaste={openPasted} />
<svelte:head><title>{library.open ? `${library.open.name} · Hushcut` : 'Hushcut'}</title></svelte:head>

{#if library.current}
  {#key library.current}
    {#await screen then { default: Screen }}
      <Screen {library} project={library.current} {onpick} />
    {:catch}
      <Notice kind="error">The editor could not be loaded. Check the connection and reload the page.</Notice>
    {/await}
  {/key}
{:else}
  <StartScreen {library} {onpick} onsample={() => open(fetchSample())} />
{/if}

<section aria-label="File picker">
  <input
    bind:this={picker}
    class="visually-hidden"
    type="file"
    accept={ACCEPTED}
    aria-label="Open recording"
    tabindex="-1"
    onchange={openPicked}
  />
</section>
<DropTarget ondrop={(transfer) => library.openDropped(transfer)} />
<ProjectDialogs {library} />

<style>
  input {
    top: 0;
  }
</style>
