<script lang="ts">
  import Headphones from '@lucide/svelte/icons/headphones';
  import { AUDIO_PRESET_DESCRIPTIONS } from '../../edit/edit.ts';
  import { audioPreview } from '../../jobs/export/export.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { blobSource } from '../kit/object-url.ts';
  import Segmented from '../kit/Segmented.svelte';
  import { Task } from '../kit/task.svelte.ts';
  import TaskStatus from '../kit/TaskStatus.svelte';

  const editor = getEditor();
  const making = new Task();
  const sound = $derived(editor.edit.sound);

  /** A sample is only played while it is of the sound as it is now set. */
  let sample = $state.raw<{ file: File; of: typeof sound }>();

  async function listen(): Promise<void> {
    const { recording, edit } = editor;
    editor.playhead.pause();
    sample = undefined;
    const file = await making.run('Preparing a sample', (signal, onProgress) =>
      audioPreview(signal, { recording, edit, format: 'wav' }, onProgress),
    );
    if (file) sample = { file, of: edit.sound };
  }
</script>

<div class="field">
  <Segmented
    label="Improve the sound"
    options={[
      ['none', 'As recorded'],
      ['level', 'Level'],
      ['voice-safe', 'Voice'],
    ]}
    value={sound.preset}
    onchange={(preset) => editor.change({ sound: { ...sound, preset } })}
  />
  <p class="hint">
    {AUDIO_PRESET_DESCRIPTIONS[sound.preset]}
    {sound.preset === 'none' ? '' : 'You hear it in the sample and in the finished file.'}
  </p>
</div>
<button class="button" disabled={making.progress !== null} onclick={listen}>
  <Headphones size={16} />Hear a sample
</button>
<TaskStatus task={making} />
{#if sample?.of === sound}<audio {@attach blobSource(sample.file)} controls autoplay aria-label="Sample"
  ></audio>{/if}

<style>
  audio {
    width: 100%;
    height: 36px;
  }
</style>
