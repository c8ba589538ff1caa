<!-- @component The screen of a screenshot or a PDF. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import { onDestroy, untrack } from 'svelte';
  import { closeViewer } from '../../jobs/pages/open.ts';
  import { listPicture } from '../../jobs/projects/list-picture.ts';
  import { actionIn, Keyboard } from '../editor/keyboard.ts';
  import QuestionDialog from '../editor/QuestionDialog.svelte';
  import { setReview } from '../editor/review.ts';
  import ShortcutsDialog from '../editor/ShortcutsDialog.svelte';
  import TopBar from '../editor/TopBar.svelte';
  import { autosave } from '../projects/autosave.svelte.ts';
  import type { Current, Library } from '../projects/library.svelte.ts';
  import { keepListPicture } from '../projects/list-picture.svelte.ts';
  import { PagesEditor, setPagesEditor } from './pages-editor.svelte.ts';
  import PageScroller from './PageScroller.svelte';
  import PagesMessages from './PagesMessages.svelte';
  import PagesPanel from './PagesPanel.svelte';
  import PagesToolbar from './PagesToolbar.svelte';
  import { COPY, SHORTCUTS } from './shortcuts.ts';
  import Thumbnails from './Thumbnails.svelte';

  interface Props {
    library: Library;
    /** Read once: another project gets another screen. */
    project: Current;
    onpick: () => void;
  }

  const { library, project, onpick }: Props = $props();
  const opened = untrack(() => project);
  const editor = setPagesEditor(new PagesEditor(opened.recording, opened.edit));
  setReview(editor);
  const { recording, history, scanner, exporter, boxes, isPdf } = editor;
  const copiesText = (): boolean => isPdf || Boolean(getSelection()?.toString());
  const keyboard = new Keyboard(history, (combo) =>
    combo === COPY && copiesText() ? undefined : actionIn(SHORTCUTS, editor, combo),
  );
  const stage = $derived.by(() => {
    if (!scanner.isSettled) return scanner.task.error ? 'The scan failed' : 'Looking for secrets…';
    return scanner.isOn ? 'Ready to export' : 'Not searched for secrets';
  });

  autosave(
    untrack(() => library),
    opened,
    history,
  );
  opened.isExporting = () => exporter.busy;
  keepListPicture(
    // What is behind a password stays there.
    () =>
      scanner.isSettled && recording.password === undefined
        ? { tick: 0, masks: boxes.masksOn.get(0) ?? [] }
        : null,
    (signal, shot) => listPicture(signal, recording, shot),
    (picture) => library.shelf.setPicture(opened.id, picture),
  );
  onDestroy(() => {
    exporter.task.cancel();
    editor.words.task.cancel();
    closeViewer(recording);
  });
</script>

<svelte:window
  onkeydown={keyboard.onKeyDown}
  onpointerdowncapture={keyboard.onPointerDown}
  onfocusout={keyboard.onFocusOut}
/>

<div class="screen">
  <TopBar {library} {onpick} onshortcuts={() => (editor.showsShortcuts = true)}>
    <p class="hint" class:warn={!scanner.isOn}>{stage}</p>
    <div class="row">
      {#if !isPdf}
        <button class="button" aria-disabled={exporter.busy} onclick={() => exporter.copy()}>
          <Copy size={16} />Copy
        </button>
      {/if}
      <button class="button primary" aria-disabled={exporter.busy} onclick={() => exporter.export()}>
        <Download size={16} />Export
      </button>
    </div>
  </TopBar>
  <main>
    <PagesToolbar />
    <PageScroller />
  </main>
  {#if editor.sizes.length > 1}<Thumbnails />{/if}
  <aside aria-label="Secrets and boxes">
    <PagesPanel />
    <PagesMessages {library} />
  </aside>
</div>

<QuestionDialog />
{#if editor.showsShortcuts}<ShortcutsDialog
    groups={SHORTCUTS}
    onclose={() => (editor.showsShortcuts = false)}
  />{/if}

<style>
  .screen {
    display: grid;
    grid-template:
      'top top top' auto
      'thumbnails pages side' minmax(0, 1fr) / auto minmax(0, 1fr) 336px;
    height: 100dvh;
  }

  main,
  aside {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  main {
    grid-area: pages;
  }

  aside {
    grid-area: side;
    border-left: 1px solid var(--line);
    background: var(--surface);
  }

  .warn {
    color: var(--warning);
  }

  @media (width < 860px) {
    .screen {
      grid-template: 'top' auto 'pages' 62dvh 'side' 1fr / minmax(0, 1fr);
      height: auto;
      min-height: 100dvh;
    }

    aside {
      padding-bottom: 110px;
      border-top: 1px solid var(--line);
      border-left: 0;
    }
  }
</style>
