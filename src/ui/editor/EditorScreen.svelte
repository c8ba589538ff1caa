<script lang="ts">
  import { untrack } from 'svelte';
  import { masksAt } from '../../edit/plan.ts';
  import { tickOfFrame } from '../../edit/time-map.ts';
  import { listPicture } from '../../jobs/projects/list-picture.ts';
  import ExportBar from '../export/ExportBar.svelte';
  import { Exporter } from '../export/exporter.svelte.ts';
  import OfflineStatus from '../offline/OfflineStatus.svelte';
  import { autosave } from '../projects/autosave.svelte.ts';
  import type { Current, Library } from '../projects/library.svelte.ts';
  import { keepListPicture } from '../projects/list-picture.svelte.ts';
  import CheckDialog from '../review/CheckDialog.svelte';
  import Stage from '../stage/Stage.svelte';
  import StageHint from '../stage/StageHint.svelte';
  import Transport from '../stage/Transport.svelte';
  import Timeline from '../timeline/Timeline.svelte';
  import { Editor, setEditor } from './editor.svelte.ts';
  import { Keyboard } from './keyboard.ts';
  import Lengths from './Lengths.svelte';
  import Messages from './Messages.svelte';
  import Panels from './Panels.svelte';
  import QuestionDialog from './QuestionDialog.svelte';
  import { setReview } from './review.ts';
  import { actionFor, SHORTCUTS } from './shortcuts.ts';
  import ShortcutsDialog from './ShortcutsDialog.svelte';
  import TopBar from './TopBar.svelte';

  interface Props {
    library: Library;
    /** Read once: another project gets another screen. */
    project: Current;
    onpick: () => void;
  }

  const { library, project, onpick }: Props = $props();
  const opened = untrack(() => project);
  const editor = setEditor(new Editor(opened.recording, opened.edit));
  setReview(editor);
  const keyboard = new Keyboard(
    editor.history,
    (combo) => actionFor(editor, combo),
    () => editor.redactions.draft !== null,
  );
  const shelved = untrack(() => library);
  const exporter = new Exporter(editor, shelved);

  autosave(shelved, opened, editor.history, () => (editor.analysis.pending ? null : editor.plan));
  $effect(() => {
    opened.isExporting = () => exporter.busy;
  });
  keepListPicture(
    () => {
      const { plan, analysis, scanner } = editor;
      if (!plan.picture || plan.frames === 0 || analysis.pending || !scanner.isSettled) return null;
      const tick = tickOfFrame(plan, Math.floor(plan.frames / 4));
      return { tick, masks: masksAt(plan, tick) };
    },
    (signal, shot) => listPicture(signal, opened.recording, shot),
    (picture) => library.shelf.setPicture(opened.id, picture),
  );
</script>

<svelte:window
  onkeydown={keyboard.onKeyDown}
  onpointerdowncapture={keyboard.onPointerDown}
  onfocusout={keyboard.onFocusOut}
/>

<div class="editor">
  <TopBar {library} {onpick} onshortcuts={() => (editor.showsShortcuts = true)}>
    <Lengths />
    <ExportBar {exporter} />
  </TopBar>
  <main>
    {#if editor.description.picture}<StageHint />{/if}
    <Stage />
    <Transport />
  </main>
  <Timeline />
  <aside aria-label="Settings">
    <Panels />
    <Messages {library} {exporter} />
    <div class="offline"><OfflineStatus /></div>
  </aside>
</div>

{#if editor.showsCheck}<CheckDialog
    onmend={({ leaks }) => exporter.mend(leaks)}
    onclose={() => (editor.showsCheck = false)}
  />{/if}
<QuestionDialog />
{#if editor.showsShortcuts}<ShortcutsDialog
    groups={SHORTCUTS}
    onclose={() => (editor.showsShortcuts = false)}
  />{/if}

<style>
  .editor {
    display: grid;
    grid-template:
      'top top' auto
      'stage side' minmax(0, 1fr)
      'timeline side' auto / minmax(0, 1fr) 336px;
    height: 100dvh;
    min-height: 560px;
  }

  main,
  aside {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  main {
    grid-area: stage;
  }

  aside {
    grid-area: side;
    border-left: 1px solid var(--line);
    background: var(--surface);
  }

  .offline {
    padding: 4px 16px 8px;
    text-align: right;
  }

  @media (width < 860px) {
    .editor {
      grid-template: 'top' auto 'stage' auto 'timeline' auto 'side' 1fr / minmax(0, 1fr);
      height: auto;
      min-height: 100dvh;
    }

    aside {
      border-top: 1px solid var(--line);
      border-left: 0;
    }
  }
</style>
