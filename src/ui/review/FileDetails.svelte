<script lang="ts">
  import { formatTime, framesPerSecond } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Dialog from '../kit/Dialog.svelte';
  import { formatBytes } from '../../project/room.ts';
  import { plural } from '../../edit/plural.ts';
  import Notice from '../kit/Notice.svelte';

  const { onclose }: { onclose: () => void } = $props();
  const { recording, description, duration } = getEditor();
  const { picture, video, audio, rate } = description;
  const DECODERS = { browser: 'the browser', ffmpeg: 'ffmpeg.wasm' };

  const facts = [
    ['Name', recording.name],
    ['File', `${description.container}, ${formatBytes(description.bytes)}`],
    ['Length', formatTime(duration, 2)],
  ];
  if (picture && video) {
    const { stored, rotation, colour, decoders } = video;
    const fps = Number(framesPerSecond(rate).toFixed(3));
    facts.push(
      ['Picture', `${picture.width} × ${picture.height}`],
      [
        'Stored as',
        `${video.codec}, ${stored.width} × ${stored.height}${rotation ? `, turned ${rotation}°` : ''}`,
      ],
      ['Frame rate', video.variableRate ? `Variable, made a constant ${fps} a second` : `${fps} a second`],
      [
        'Colour',
        `${colour.matrix.toUpperCase()}, ${colour.fullRange ? 'full' : 'limited'} range${colour.hdr ? `, HDR (${colour.hdr.toUpperCase()})` : ''}`,
      ],
      ['Decoded by', DECODERS[decoders[0] ?? 'ffmpeg']],
    );
  }
  for (const [index, { name, codec, sampleRate, channels }] of audio.entries()) {
    const parts = [name, codec, `${sampleRate / 1000} kHz`, plural(channels, 'channel')];
    facts.push([`Sound ${index + 1}`, parts.filter(Boolean).join(', ')]);
  }
</script>

<Dialog title="File details" {onclose}>
  <dl>
    {#each facts as [name, value] (name)}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
  {#each description.notices as notice, index (index)}<Notice>{notice}</Notice>{/each}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 8px 20px;
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
