<!-- @component A job's step, share done and time left, with a button named `stop` where `oncancel` is given. -->
<script lang="ts">
  import type { Progress } from '../../jobs/job.ts';
  import { formatTimeLeft } from './format.ts';

  const {
    progress,
    oncancel,
    stop = 'Cancel',
  }: { progress: Progress; oncancel?: () => void; stop?: string } = $props();
  const percent = $derived(Math.floor(progress.fraction * 100));
</script>

<div class="progress">
  <div class="grow">
    <div class="words">
      <span class="truncate">{progress.step}</span>
      <span class="hint numeric">
        {percent}%{progress.secondsLeft === null ? '' : ` · ${formatTimeLeft(progress.secondsLeft)}`}
      </span>
    </div>
    <div class="track" role="progressbar" aria-label={progress.step} aria-valuenow={percent}>
      <div class="done" class:waiting={percent === 0} style:width="{percent || 25}%"></div>
    </div>
  </div>
  {#if oncancel}<button class="button small" onclick={() => oncancel()}>{stop}</button>{/if}
</div>

<style>
  .progress {
    display: flex;
    align-items: center;
    gap: 14px;
  }

  .words {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 12px;
    margin-bottom: 6px;
    font-weight: 500;
    white-space: nowrap;
  }

  .track {
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line);
  }

  .done {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }

  .waiting {
    opacity: 0.5;
    animation: sweep 1.4s ease-in-out infinite;
  }

  @keyframes sweep {
    from {
      translate: -100%;
    }

    to {
      translate: 400%;
    }
  }
</style>
