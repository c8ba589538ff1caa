<script lang="ts">
  import { nameOfKind, titleOf, whenFound, type Finding } from '../../edit/findings.ts';
  import { pagesNamed } from '../../edit/pages.ts';
  import { plural } from '../../edit/plural.ts';
  import { BUILT_IN_KINDS, SECRET_KINDS } from '../../secrets/kinds/kind.ts';
  import { getReview } from '../editor/review.ts';
  import Check from '../kit/Check.svelte';
  import { formatRange } from '../redactions/names.ts';
  import { watchCloseUps } from './close-ups.svelte.ts';
  import CloseUp from './CloseUp.svelte';

  const { findings, scanner, recording } = getReview();
  const PAGE = 40;
  const MOST_TIMES = 1;

  let shown = $state(PAGE);
  const grouped = $derived(SECRET_KINDS.flatMap((kind) => findings.all.filter((each) => each.kind === kind)));
  const listed = $derived(grouped.slice(0, shown));
  const images = watchCloseUps(recording, () =>
    listed.flatMap(({ clearest, spoken }) => (spoken ? [] : clearest)),
  );

  function timesOf(finding: Finding): string {
    const { sightings } = finding;
    const { paged } = recording.description;
    if (paged)
      return paged.pages.length > 1
        ? pagesNamed(sightings.map(({ start }) => start))
        : plural(sightings.length, 'place');
    const times = whenFound(finding);
    const more = times.length > MOST_TIMES ? ` and ${times.length - MOST_TIMES} more` : '';
    return times.slice(0, MOST_TIMES).map(formatRange).join(', ') + more;
  }
</script>

<ul class="plain-list" aria-label="Findings">
  {#each listed as finding, index (finding.id)}
    {@const title = titleOf(finding)}
    {@const hidden = findings.isHidden(finding)}
    {@const verb = hidden ? 'Show' : 'Hide'}
    <li>
      {#if finding.kind !== listed[index - 1]?.kind}
        {@const kind = BUILT_IN_KINDS.find((each) => each === finding.kind)}
        {@const heading = `${nameOfKind(finding.kind)} (${grouped.filter((each) => each.kind === finding.kind).length})`}
        <div class="heading">
          {#if kind}
            <Check
              label={heading}
              checked={scanner.sought.kinds.includes(kind)}
              onchange={(on) => findings.switchKind(kind, on)}
            />
          {:else}{heading}{/if}
        </div>
      {/if}
      <div class="finding" class:visible={!hidden}>
        <button class="show" title="Go to it" onclick={() => findings.reveal(finding)}>
          <span class="name truncate">{title}</span>
          {#if !finding.spoken}<CloseUp image={images.get(finding.clearest)} />{/if}
          {#if finding.reason}<span class="hint reason">{finding.reason}</span>{/if}
        </button>
        <div class="row">
          <span class="hint numeric grow">
            <strong>
              {hidden
                ? finding.spoken
                  ? 'Bleeped'
                  : 'Hidden'
                : finding.dismissed
                  ? 'Left visible'
                  : 'Not hidden yet'}
            </strong>
            · {timesOf(finding)}
          </span>
          <button
            class="button small"
            aria-label="{verb} {title}"
            onclick={() => (hidden ? findings.show([finding]) : findings.hide([finding]))}
          >
            {verb}
          </button>
        </div>
      </div>
    </li>
  {/each}
</ul>
{#if listed.length < grouped.length}
  <button class="button quiet small" onclick={() => (shown += PAGE)}>List more of {grouped.length}</button>
{/if}

<style>
  ul,
  li,
  .finding,
  .show {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }

  .heading {
    margin-top: 6px;
    font-weight: 600;
  }

  .reason::first-letter {
    text-transform: uppercase;
  }

  .finding {
    padding: 8px 10px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  strong {
    color: var(--success);
    font-weight: 500;
  }

  .visible {
    border-color: var(--warning);
  }

  .visible strong {
    color: var(--warning);
  }

  .show {
    padding: 0;
    border: 0;
    background: none;
    text-align: left;
    cursor: pointer;
  }

  .name {
    font-weight: 500;
  }

  .show:hover .name {
    color: var(--accent);
  }
</style>
