<script lang="ts">
  import { getEditor } from '../editor/editor.svelte.ts';
  import { nameOf, type AnyRedaction } from './names.ts';

  const { item }: { item: AnyRedaction } = $props();
  const { redactions } = getEditor();
</script>

<label class="field">
  <span>Label</span>
  <input
    class="input"
    value={item.label}
    placeholder={nameOf(item)}
    oninput={(event) => redactions.update(item, { label: event.currentTarget.value }, `label of ${item.id}`)}
  />
</label>
