<script lang="ts">
  import { toSourceTime } from '../../edit/time-map.ts';
  import { formatTime, type OutputTime } from '../../geometry/time.ts';
  import { thumbnails } from '../../jobs/preview/pictures.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { blobSource } from '../kit/object-url.ts';
  import MadeDialog from './MadeDialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const editor = getEditor();
  const { recording, edit } = editor;

  function goTo(time: OutputTime): void {
    editor.playhead.seek(editor.tickOf(toSourceTime(editor.plan, time)));
    onclose();
  }
</script>

<MadeDialog
  title="Thumbnails"
  {onclose}
  make={(signal, onProgress) => thumbnails(signal, { recording, edit }, onProgress)}
>
  {#snippet intro()}<p class="hint">
      The trimmed video, with nothing hidden. Choose a picture to go to it.
    </p>{/snippet}
  {#snippet children(pictures)}
    <div class="grid" style:--width="{edit.thumbnails.width / 3}px">
      {#each pictures as { time, image }, index (index)}
        <button onclick={() => goTo(time)}>
          <img {@attach blobSource(image)} alt="" loading="lazy" />
          <span class="hint numeric">{formatTime(time, 1)}</span>
        </button>
      {/each}
    </div>
  {/snippet}
</MadeDialog>

<style>
  .grid {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(clamp(80px, var(--width), 100%), 1fr));
    gap: 10px;
  }

  button {
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }

  img {
    display: block;
    width: 100%;
    min-height: 40px;
    border-radius: 6px;
    box-shadow: 0 0 0 1px var(--line);
  }
</style>
