<script lang="ts">
  import BellRing from '@lucide/svelte/icons/bell-ring';
  import VolumeX from '@lucide/svelte/icons/volume-x';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Segmented from '../kit/Segmented.svelte';
  import LabelField from '../redactions/LabelField.svelte';
  import { formatRange, isBox } from '../redactions/names.ts';
  import RedactionList from '../redactions/RedactionList.svelte';
  import Times from '../redactions/Times.svelte';
  import SpeechStatus from '../speech/SpeechStatus.svelte';
  import Presets from './Presets.svelte';
  import Tracks from './Tracks.svelte';

  const editor = getEditor();
  const { redactions, cutting, description } = editor;
</script>

{#if description.audio.length === 0}
  <p class="hint">This recording has no sound.</p>
{:else}
  <SpeechStatus />
  {#if editor.speech.isOn}
    {#await import('../speech/WordsPanel.svelte') then { default: WordsPanel }}<WordsPanel />{/await}
  {/if}
  <hr />
  <div class="field">
    <span>Take out something that was said</span>
    <div class="columns">
      <button class="button" onclick={() => redactions.addSound('mute')}>
        <VolumeX size={16} />Add a mute
      </button>
      <button class="button" onclick={() => redactions.addSound('bleep')}>
        <BellRing size={16} />Add a bleep
      </button>
    </div>
    <p class="hint">
      {cutting.markedTimes
        ? `It will cover the marked range, ${formatRange(cutting.markedTimes)}.`
        : 'Drag across the waveform first, or get one second from the playhead.'}
    </p>
  </div>

  {#if editor.edit.soundRedactions.length > 0}
    <RedactionList label="Mutes and bleeps" items={editor.edit.soundRedactions} />
  {/if}
  {#if redactions.selected && !isBox(redactions.selected)}
    {@const item = redactions.selected}
    <Segmented
      label="Replace it with"
      options={[
        ['mute', 'Silence'],
        ['bleep', 'A bleep'],
      ]}
      value={item.kind}
      onchange={(kind) => redactions.update(item, { kind })}
    />
    <Times {item} />
    <LabelField {item} onchange={(fields, gesture) => redactions.update(item, fields, gesture)} />
  {/if}

  <hr />
  <Presets />
  {#if description.audio.length > 1}<hr />
    <Tracks />{/if}
{/if}
