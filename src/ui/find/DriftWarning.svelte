<!-- @component Warns of a box that came with the project, and whose content leaves it. -->
<script lang="ts">
  import { formatTime } from '../../geometry/time.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import Notice from '../kit/Notice.svelte';
  import { nameOf } from '../redactions/names.ts';

  const editor = getEditor();
  const { following, playhead, redactions } = editor;
  const [first] = $derived(following.drifting);
</script>

{#if first}
  {@const { box, tick } = first}
  <Notice kind="warning">
    What “{nameOf(box)}” hides shows outside it at {formatTime(editor.timeOf(tick), 1)}.
    {#snippet actions()}
      <button class="button small" onclick={() => following.pin([box], false)}>Follow it</button>
      <button class="button small quiet" onclick={() => following.pin([box], true)}>Pin the box</button>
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
