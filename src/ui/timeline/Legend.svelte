<script lang="ts">
  import { ACTIONS } from '../../edit/edit.ts';
  import { ACTION_NAMES } from './palette.ts';
</script>

<ul class="plain-list hint" aria-label="Key to the timeline">
  {#each ACTIONS as action (action)}
    <li><span class={action}></span>{ACTION_NAMES[action]}</li>
  {/each}
  <li><span class="threshold"></span>Threshold</li>
</ul>

<style>
  ul,
  li {
    display: flex;
    align-items: center;
  }

  ul {
    justify-content: center;
    gap: 10px;
    font-size: 12px;
  }

  @container (width < 290px) {
    li:last-child {
      display: none;
    }
  }

  @container (width < 200px) {
    ul {
      display: none;
    }
  }

  li {
    gap: 4px;
    white-space: nowrap;
  }

  span {
    width: 14px;
    height: 11px;
    border-radius: 3px;
  }

  .keep {
    background: var(--keep);
  }

  .speed {
    background: var(--speed);
    clip-path: polygon(0 0, 60% 0, 100% 50%, 60% 100%, 0 100%, 35% 50%);
  }

  .cut {
    background: repeating-linear-gradient(135deg, var(--cut) 0 1px, var(--cut-soft) 1px 4px);
  }

  .threshold {
    height: 0;
    border-top: 1px dashed var(--text);
    border-radius: 0;
  }
</style>
