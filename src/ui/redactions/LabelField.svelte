<script lang="ts">
  import { nameOf, type AnyRedaction } from './names.ts';

  const {
    item,
    onchange,
  }: { item: AnyRedaction; onchange: (fields: { label: string }, gesture: string) => void } = $props();
</script>

<label class="field">
  <span>Label</span>
  <input
    class="input"
    value={item.label}
    placeholder={nameOf(item)}
    oninput={(event) => onchange({ label: event.currentTarget.value }, `label of ${item.id}`)}
  />
</label>
