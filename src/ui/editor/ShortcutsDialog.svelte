<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';
  import type { Shortcuts } from './keyboard.ts';

  const { groups, onclose }: { groups: Shortcuts<never>; onclose: () => void } = $props();
  const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
</script>

<Dialog wide title="Keyboard shortcuts" {onclose}>
  <div class="groups">
    {#each Object.entries(groups) as [title, shortcuts] (title)}
      <section>
        <h3>{title}</h3>
        <dl>
          {#each shortcuts as { keys, does } (does)}
            <div class="row">
              <dt class="grow">{does}</dt>
              <dd class="row">
                {#each keys as key (key)}<kbd>{key.replace('Mod', modifier)}</kbd>{/each}
              </dd>
            </div>
          {/each}
        </dl>
      </section>
    {/each}
  </div>
  <p class="hint">
    Over the picture or the timeline, {modifier} with the wheel zooms, as does a pinch. The wheel and two fingers
    pan.
  </p>
</Dialog>

<style>
  .groups {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(290px, 1fr));
    gap: 16px 40px;
    font-size: 13px;
  }

  dl > div {
    min-height: 28px;
  }

  dd {
    gap: 4px;
  }
</style>
