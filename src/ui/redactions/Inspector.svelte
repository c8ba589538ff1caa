<script lang="ts">
  import type { Size } from '../../geometry/rect.ts';
  import type { Redaction } from '../../edit/redaction.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import FollowControls from '../find/FollowControls.svelte';
  import Fold from '../kit/Fold.svelte';
  import Buffers from './Buffers.svelte';
  import Particulars from './Particulars.svelte';
  import Position from './Position.svelte';
  import StylePicker from './StylePicker.svelte';
  import Times from './Times.svelte';

  const { box, picture }: { box: Redaction; picture: Size } = $props();
  const { redactions } = getEditor();
</script>

<StylePicker style={box.style} onchange={(style, gesture) => redactions.update(box, { style }, gesture)} />
<Times item={box} />
<FollowControls {box} />
<div>
  <Fold title="Label, type and reason">
    <Particulars {box} />
  </Fold>
  <Fold title="Position, movement and buffers">
    <Position {box} {picture} />
    <Buffers of={box} onchange={(change) => redactions.update(box, change)} />
  </Fold>
</div>
