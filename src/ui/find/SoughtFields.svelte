<!-- @component The kinds to look for, and the user's own words. -->
<script lang="ts">
  import { nameOfKind } from '../../edit/findings.ts';
  import { BUILT_IN_KINDS, USUAL_KINDS } from '../../secrets/kinds/kind.ts';
  import { getReview } from '../editor/review.ts';
  import Check from '../kit/Check.svelte';
  import Fold from '../kit/Fold.svelte';

  const { scanner, findings } = getReview();
  const { sought } = scanner;
  const OWN = [
    ['words', 'Words, one to a line'],
    ['patterns', 'Regular expressions, one to a line'],
  ] as const;

  const off = $derived(USUAL_KINDS.filter((kind) => !sought.kinds.includes(kind)).length);
</script>

<Fold title="What to look for{off > 0 ? ` (${off} off)` : ''}">
  <div class="kinds">
    {#each BUILT_IN_KINDS as kind (kind)}
      <Check
        label={nameOfKind(kind)}
        checked={sought.kinds.includes(kind)}
        onchange={(on) => findings.switchKind(kind, on)}
      />
    {/each}
  </div>
  <Check
    label="Scan each recording when it opens"
    checked={scanner.automatic.isOn}
    onchange={(on) => scanner.setAutomatic(on)}
  />
  <p class="hint">
    This is remembered for your next file. Faces are listed, and stay visible until you hide them.
  </p>
</Fold>
<Fold title="Your own words and patterns">
  {#each OWN as [name, label] (name)}
    <label class="field">
      <span>{label}</span>
      <textarea
        class="input"
        rows="2"
        autocomplete="off"
        spellcheck="false"
        value={sought.own[name]}
        onchange={(event) => sought.setOwn({ [name]: event.currentTarget.value })}></textarea>
    </label>
  {/each}
  <Check
    label="Keep them on this device"
    checked={sought.own.kept}
    onchange={(kept) => sought.setOwn({ kept })}
  />
  <p class="hint">
    The scan and the check of the export look for these too. They are never saved in a project.
  </p>
</Fold>

<style>
  .kinds {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px;
  }
</style>
