<script lang="ts">
  interface Props {
    label: string;
    checked: boolean;
    /** It may ask first. The box then shows what came of that. */
    onchange: (checked: boolean) => unknown;
    disabled?: boolean;
  }

  const { label, checked, onchange, disabled = false }: Props = $props();

  async function change(input: HTMLInputElement): Promise<void> {
    const asking = onchange(input.checked);
    if (!(asking instanceof Promise)) return;
    await asking;
    if (input.isConnected) input.checked = checked;
  }
</script>

<label class="check">
  <input type="checkbox" {checked} {disabled} onchange={(event) => change(event.currentTarget)} />
  {label}
</label>
