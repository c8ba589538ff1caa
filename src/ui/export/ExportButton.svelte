<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Zap from '@lucide/svelte/icons/zap';
  import type { EngineName } from '../../edit/output.ts';
  import { estimateExport } from '../../jobs/export/estimate.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { formatWait } from '../kit/format.ts';
  import type { Exporter } from './exporter.svelte.ts';

  const { exporter, engine }: { exporter: Exporter; engine: EngineName } = $props();
  const editor = getEditor();
  const id = $props.id();

  const LOOKS = {
    ffmpeg: { Icon: Download, name: 'Export', title: 'Make and download the MP4' },
    fast: { Icon: Zap, name: 'Fast export', title: 'The same MP4 sooner, with a slightly softer picture' },
  };
  const { Icon, name, title } = $derived(LOOKS[engine]);

  const wait = $derived.by(() => {
    // A finished export teaches the estimate this device's pace.
    void exporter.done;
    return formatWait(estimateExport(editor.plan, editor.edit, engine));
  });
</script>

<!-- A `disabled` button would drop the keyboard's focus. -->
<button
  class="button"
  class:primary={engine === 'ffmpeg'}
  {title}
  aria-describedby={id}
  aria-disabled={exporter.busy}
  onclick={() => exporter.busy || exporter.finish(engine)}
>
  <Icon size={16} />
  <span class="words">{name}<small {id} aria-hidden="true">about {wait}</small></span>
</button>

<style>
  .words {
    display: grid;
    line-height: 1.1;
    text-align: left;
  }

  small {
    font-size: 11px;
    font-weight: 400;
  }

  @media (width < 480px) {
    .button {
      padding-inline: 9px;
    }
  }
</style>
