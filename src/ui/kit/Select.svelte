<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    options: readonly (readonly [Value, string])[];
    value: Value;
    onchange: (value: Value) => void;
  }

  const { label, options, value, onchange }: Props = $props();
  const id = $props.id();

  function choose(index: number): void {
    const chosen = options[index];
    if (chosen) onchange(chosen[0]);
  }
</script>

<div class="field">
  <label class="field-name" for={id}>{label}</label>
  <select {id} class="input" {value} onchange={(event) => choose(event.currentTarget.selectedIndex)}>
    {#each options as [option, words], index (index)}<option value={option}>{words}</option>{/each}
  </select>
</div>
