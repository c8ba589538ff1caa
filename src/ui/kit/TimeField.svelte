<script lang="ts">
  import { formatTime } from '../../geometry/time.ts';
  import { parseTime } from './format.ts';
  import ParsedField from './ParsedField.svelte';

  interface Props {
    label: string;
    value: number;
    min?: number;
    max: number;
    onchange: (seconds: number) => void;
  }

  const { label, value, min = 0, max, onchange }: Props = $props();
  /** Times are shown to a hundredth, so a limit as shown can lie this far outside itself. */
  const ROUNDING = 0.0051;

  function commit(text: string): void {
    const seconds = parseTime(text);
    if (!(seconds >= min - ROUNDING && seconds <= max + ROUNDING))
      throw new Error(`Enter a time from ${formatTime(min, 2)} to ${formatTime(max, 2)}.`);
    onchange(Math.max(min, Math.min(max, seconds)));
  }
</script>

<ParsedField {label} text={formatTime(value, 2)} {commit} />
