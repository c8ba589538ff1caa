<!-- @component Looks at the fixed boxes while nothing else is going on, and warns of one whose content leaves it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';
  import { nameOf } from '../redactions/names.ts';

  const { exporting }: { exporting: boolean } = $props();
  const editor = getEditor();
  const { following, finder, analysis, playhead, redactions, description } = editor;
  const SETTLE_MS = 1000;
  // ffmpeg.wasm would take minutes over it, unasked.
  const watchable = description.video?.decoders.includes('browser');

  const busy = $derived(
    exporting || playhead.playing || [finder, following, analysis].some(({ task }) => task.progress !== null),
  );
  const boxes = $derived(editor.edit.redactions);
  const [first] = $derived(following.drifting);

  $effect(() => {
    if (!watchable || busy || boxes.length === 0) return;
    const unwatched = untrack(() => following.unwatched);
    if (unwatched.length === 0) return;
    const stop = new AbortController();
    const timer = setTimeout(() => following.watch(stop.signal, unwatched).catch(() => undefined), SETTLE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  });
</script>

{#if first}
  {@const { box, tick } = first}
  <Notice kind="warning" ondismiss={() => following.letDrift(box)}>
    What “{nameOf(box)}” hides shows outside it at {formatTime(editor.timeOf(tick), 1)}.
    {#snippet actions()}
      <button class="button small" onclick={() => following.start(box)}>Follow it</button>
      <button
        class="button small quiet"
        onclick={() => {
          redactions.select(box);
          playhead.seek(tick);
        }}
      >
        Show me
      </button>
    {/snippet}
  </Notice>
{/if}
