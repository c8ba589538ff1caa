<script lang="ts">
  import NumberField from '../kit/NumberField.svelte';

  interface Lengths {
    bufferBefore: number;
    bufferAfter: number;
  }

  const { of, onchange }: { of: Lengths; onchange: (change: Partial<Lengths>) => void } = $props();
  const LIMITS = { min: 0, max: 3600, step: 0.1, unit: 's' };
</script>

<div class="field">
  <div class="columns">
    <NumberField
      label="Buffer before"
      value={of.bufferBefore}
      {...LIMITS}
      onchange={(bufferBefore) => onchange({ bufferBefore })}
    />
    <NumberField
      label="Buffer after"
      value={of.bufferAfter}
      {...LIMITS}
      onchange={(bufferAfter) => onchange({ bufferAfter })}
    />
  </div>
  <p class="hint">To be safe, the mask shows this much earlier and later.</p>
</div>
