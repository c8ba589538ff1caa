<!-- @component A box's label, type and reason. -->
<script lang="ts">
  import { withBoxChanged } from '../../edit/box-changes.ts';
  import type { Redaction } from '../../edit/redaction.ts';
  import { getReview } from '../editor/review.ts';
  import Select from '../kit/Select.svelte';
  import LabelField from './LabelField.svelte';

  const { box }: { box: Redaction } = $props();
  const { history } = getReview();

  const policy = $derived(history.edit.policy);
  /** A type that has left the policy stays on the boxes that have it. */
  const types = $derived([...new Set(['', ...policy.map(({ name }) => name), box.type])]);
  const guidance = $derived(policy.find(({ name }) => name === box.type)?.guidance);

  function update(fields: Partial<Redaction>, gesture?: string): void {
    history.amend(withBoxChanged(history.edit, box, fields), gesture);
  }

  function setType(type: string): void {
    update({ type, style: policy.find(({ name }) => name === type)?.style ?? box.style });
  }
</script>

<LabelField item={box} onchange={update} />
<div class="field">
  <Select
    label="Type"
    options={types.map((name) => [name, name || 'None'] as const)}
    value={box.type}
    onchange={setType}
  />
  {#if guidance}<p class="hint">{guidance}</p>{/if}
</div>
<label class="field">
  <span>Reason</span>
  <textarea
    class="input"
    rows="2"
    value={box.reason}
    oninput={(event) => update({ reason: event.currentTarget.value }, `reason of ${box.id}`)}></textarea>
</label>
<p class="hint truncate">{box.origin === 'drawn' ? 'Drawn by hand' : 'Found automatically'} · {box.id}</p>
