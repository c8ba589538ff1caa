<!-- @component One choice among a few, side by side. -->
<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    /** Whether the label is shown above, or only spoken. */
    titled?: boolean;
    options: readonly (readonly [Value, string])[];
    value: Value | null;
    onchange: (value: Value) => void;
  }

  const { label, titled = true, options, value, onchange }: Props = $props();
  const name = $props.id();
</script>

<div class="field">
  {#if titled}<span aria-hidden="true">{label}</span>{/if}
  <div class="choices" role="radiogroup" aria-label={label}>
    {#each options as [option, words] (option)}
      <label>
        <input type="radio" {name} checked={option === value} onchange={() => onchange(option)} />
        {words}
      </label>
    {/each}
  </div>
</div>

<style>
  .choices {
    display: flex;
    padding: 2px;
    border-radius: var(--radius);
    background: var(--sunken);
  }

  label {
    position: relative;
    display: grid;
    flex: 1 1 auto;
    place-items: center;
    height: calc(var(--control) - 4px);
    padding: 0 10px;
    border-radius: 6px;
    color: var(--muted);
    font-size: 13px;
    font-weight: 500;
    white-space: nowrap;
  }

  label:hover {
    color: var(--text);
  }

  label:has(:checked) {
    background: light-dark(#ffffff, #33333f);
    box-shadow: var(--shadow);
    color: var(--text);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }

  @media (forced-colors: active) {
    label:has(:checked) {
      border: 2px solid;
    }
  }
</style>
