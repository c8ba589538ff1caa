<script lang="ts">
  import ParsedField from './ParsedField.svelte';

  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    /** A step of 1 allows only whole numbers. */
    step?: number;
    unit?: string;
    inline?: boolean;
    onchange: (value: number) => void;
  }

  const { value, min, max, step = 1, onchange, ...field }: Props = $props();

  function commit(text: string): void {
    const number = text.trim() === '' ? NaN : Number(text);
    if (!(number >= min && number <= max)) throw new Error(`Enter a number from ${min} to ${max}.`);
    onchange(step === 1 ? Math.round(number) : number);
  }
</script>

<ParsedField {...field} type="number" text={String(Number(value.toFixed(3)))} {min} {max} {step} {commit} />
