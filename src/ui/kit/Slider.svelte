<!-- @component A slider over the usual values, with a field that takes any allowed one. -->
<script lang="ts">
  import NumberField from './NumberField.svelte';

  interface Props {
    label: string;
    value: number;
    usual: readonly [number, number];
    allowed?: readonly [number, number];
    step: number;
    unit?: string;
    /** The changes of one slide share a `gesture`. */
    onchange: (value: number, gesture?: string) => void;
  }

  const { label, value, usual, allowed = usual, step, unit, onchange }: Props = $props();
</script>

<div>
  <NumberField inline {label} {value} min={allowed[0]} max={allowed[1]} {step} {unit} {onchange} />
  <input
    type="range"
    aria-label={label}
    aria-valuetext="{Number(value.toFixed(3))} {unit ?? ''}"
    min={usual[0]}
    max={usual[1]}
    {step}
    {value}
    oninput={(event) => onchange(event.currentTarget.valueAsNumber, label)}
  />
</div>

<style>
  input {
    display: block;
    width: 100%;
    height: 24px;
    margin: 0;
    cursor: pointer;
  }
</style>
