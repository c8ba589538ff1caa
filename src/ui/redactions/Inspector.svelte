<script lang="ts">
  import type { Size } from '../../geometry/rect.ts';
  import type { Redaction } from '../../edit/redaction.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import FollowControls from '../find/FollowControls.svelte';
  import Fold from '../kit/Fold.svelte';
  import Select from '../kit/Select.svelte';
  import Buffers from './Buffers.svelte';
  import LabelField from './LabelField.svelte';
  import Position from './Position.svelte';
  import StylePicker from './StylePicker.svelte';
  import Times from './Times.svelte';

  const { box, picture }: { box: Redaction; picture: Size } = $props();
  const editor = getEditor();
  const { redactions } = editor;

  const policy = $derived(editor.edit.policy);
  /** A type that has left the policy stays on the boxes that have it. */
  const types = $derived([...new Set(['', ...policy.map(({ name }) => name), box.type])]);
  const guidance = $derived(policy.find(({ name }) => name === box.type)?.guidance);

  function setType(type: string): void {
    redactions.update(box, { type, style: policy.find(({ name }) => name === type)?.style ?? box.style });
  }
</script>

<StylePicker style={box.style} onchange={(style, gesture) => redactions.update(box, { style }, gesture)} />
<Times item={box} />
<FollowControls {box} />
<div>
  <Fold title="Label, type and reason">
    <LabelField item={box} />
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
        oninput={(event) =>
          redactions.update(box, { reason: event.currentTarget.value }, `reason of ${box.id}`)}></textarea>
    </label>
    <p class="hint truncate">{box.origin === 'drawn' ? 'Drawn by hand' : 'Found automatically'} · {box.id}</p>
  </Fold>
  <Fold title="Position, movement and buffers">
    <Position {box} {picture} />
    <Buffers of={box} onchange={(change) => redactions.update(box, change)} />
  </Fold>
</div>
