<script lang="ts">
  import AudioLines from '@lucide/svelte/icons/audio-lines';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import Scissors from '@lucide/svelte/icons/scissors';
  import FindPanel from '../find/FindPanel.svelte';
  import HidePanel from '../redactions/HidePanel.svelte';
  import MorePanel from '../review/MorePanel.svelte';
  import SoundPanel from '../sound/SoundPanel.svelte';
  import TrimPanel from '../trim/TrimPanel.svelte';
  import { getEditor } from './editor.svelte.ts';

  const editor = getEditor();
  const { findings } = editor;
  const { picture } = editor.description;
  const PANELS = [
    { panel: 'secrets', name: 'Secrets', Icon: ScanSearch },
    { panel: 'boxes', name: 'Boxes', Icon: SquareDashed },
    { panel: 'trim', name: 'Trim', Icon: Scissors },
    { panel: 'sound', name: 'Sound', Icon: AudioLines },
    { panel: 'more', name: 'More', Icon: Ellipsis },
  ] as const;
  // Boxes can be imported into a recording that has no picture, and must then be deleted.
  const tabs = $derived(
    PANELS.filter(
      ({ panel }) =>
        picture ||
        (panel === 'secrets'
          ? editor.speech.isOn || findings.all.length > 0
          : panel !== 'boxes' || editor.edit.redactions.length > 0),
    ),
  );

  /** A tab that was clicked leaves the arrow keys to the playhead. */
  let byKeyboard = false;

  function onkeydown(event: KeyboardEvent, index: number): void {
    const to = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const tab = to === undefined ? undefined : tabs.at(to);
    if (!tab || !byKeyboard) return;
    event.preventDefault();
    editor.panel = tab.panel;
    document.getElementById(`tab-${tab.panel}`)?.focus();
  }
</script>

<div class="tabs" role="tablist" aria-label="Tools">
  {#each tabs as { panel, name, Icon }, index (panel)}
    <button
      id="tab-{panel}"
      role="tab"
      aria-selected={editor.panel === panel}
      aria-controls="panel"
      tabindex={editor.panel === panel ? 0 : -1}
      onclick={() => (editor.panel = panel)}
      onfocus={(event) => (byKeyboard = event.currentTarget.matches(':focus-visible'))}
      onkeydown={(event) => onkeydown(event, index)}
    >
      {#if panel === 'secrets' && findings.all.length > 0}
        {name}
        <span class="count numeric" class:warn={findings.visible.length > 0}>{findings.all.length}</span>
      {:else}
        <Icon size={15} />{name}
      {/if}
    </button>
  {/each}
</div>

{#key editor.panel}
  <div id="panel" role="tabpanel" aria-labelledby="tab-{editor.panel}">
    {#if editor.panel === 'trim'}
      <TrimPanel />
    {:else if editor.panel === 'boxes'}
      <HidePanel {picture} />
    {:else if editor.panel === 'secrets'}
      <FindPanel />
    {:else if editor.panel === 'sound'}
      <SoundPanel />
    {:else}
      <MorePanel />
    {/if}
  </div>
{/key}

<style>
  .tabs {
    display: flex;
    flex: none;
    padding: 2px 4px 0;
    border-bottom: 1px solid var(--line);
  }

  button {
    display: flex;
    flex: 1 1 auto;
    align-items: center;
    justify-content: center;
    gap: 4px;
    height: 42px;
    margin-bottom: -1px;
    padding: 0 2px;
    border: 0;
    border-bottom: 2px solid transparent;
    background: none;
    color: var(--muted);
    font-size: 13px;
    font-weight: 500;
    outline-offset: -4px;
    cursor: pointer;
  }

  button:hover {
    color: var(--text);
  }

  button[aria-selected='true'] {
    border-color: var(--accent);
    color: var(--accent);
  }

  .count {
    min-width: 19px;
    padding: 1px 5px;
    border-radius: 10px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: 12px;
  }

  .count.warn {
    background: var(--warning-soft);
    color: var(--warning);
  }

  #panel {
    --panel-gap: 14px;
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-rows: max-content;
    gap: var(--panel-gap);
    padding: 14px 16px;
    overflow-y: auto;
    scrollbar-width: thin;
  }

  #panel > :global(hr) {
    width: 100%;
    margin: 0;
    border: 0;
    border-top: 1px solid var(--line);
  }

  @media (width < 860px) {
    #panel {
      padding-bottom: 110px;
    }
  }
</style>
