<script lang="ts" module>
  export type Check =
    'debug' | 'sheet' | 'final-sheet' | 'thumbnails' | 'filtergraph' | 'details' | 'abilities';
</script>

<script lang="ts">
  import { exportRecording, filtergraphText, lastExport } from '../../jobs/export/export.ts';
  import type { OnProgress } from '../../jobs/job.ts';
  import { contactSheet } from '../../jobs/preview/pictures.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';
  import { blobSource } from '../kit/object-url.ts';
  import AbilitiesDialog from '../shell/AbilitiesDialog.svelte';
  import FileDetails from './FileDetails.svelte';
  import MadeDialog from './MadeDialog.svelte';
  import ThumbnailsDialog from './ThumbnailsDialog.svelte';

  const { check, onclose }: { check: Check; onclose: () => void } = $props();
  const { recording, edit, plan } = getEditor();

  async function debugPreview(signal: AbortSignal, onProgress: OnProgress): Promise<File> {
    const options = { format: 'mp4', masks: 'outline' } as const;
    return (await exportRecording(signal, { recording, edit, options }, onProgress)).file;
  }

  async function sheet(signal: AbortSignal, onProgress: OnProgress): Promise<File> {
    if (check === 'sheet') return contactSheet(signal, { recording, edit }, onProgress);
    const finalVideo = await lastExport(recording.projectId);
    if (!finalVideo) throw new Error('There is no finished video yet. Export one first.');
    return contactSheet(signal, { recording, edit, finalVideo }, onProgress);
  }

  async function filtergraph(): Promise<File> {
    return new File([await filtergraphText(recording, plan, 'hide')], 'filtergraph.txt', {
      type: 'text/plain',
    });
  }
</script>

{#if check === 'debug'}
  <MadeDialog title="Debug preview" make={debugPreview} {onclose}>
    {#snippet intro()}
      <Notice kind="warning">This video outlines each box and hides nothing. Do not share it.</Notice>
    {/snippet}
    {#snippet children(file)}
      <video {@attach blobSource(file)} controls></video>
    {/snippet}
  </MadeDialog>
{:else if check === 'sheet' || check === 'final-sheet'}
  <MadeDialog
    title={check === 'sheet' ? 'Contact sheet of this edit' : 'Contact sheet of the finished video'}
    make={sheet}
    {onclose}
  >
    {#snippet intro()}<p class="hint">Frames that have a redaction have a coloured border.</p>{/snippet}
    {#snippet children(file)}<img {@attach blobSource(file)} alt="Contact sheet" />{/snippet}
  </MadeDialog>
{:else if check === 'filtergraph'}
  <MadeDialog title="Filtergraph" make={filtergraph} {onclose}>
    {#snippet children(file)}{#await file.text() then text}<pre>{text}</pre>{/await}{/snippet}
  </MadeDialog>
{:else if check === 'thumbnails'}
  <ThumbnailsDialog {onclose} />
{:else if check === 'details'}
  <FileDetails {onclose} />
{:else}
  <AbilitiesDialog {onclose} />
{/if}

<style>
  video,
  img {
    width: 100%;
    border-radius: var(--radius);
  }

  video {
    max-height: 60dvh;
  }

  pre {
    margin: 0;
    padding: 12px;
    border-radius: var(--radius);
    background: var(--sunken);
    font: 12px/1.5 var(--mono);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
