<!-- @component Which audio tracks drive the cuts, and which are heard. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { INAUDIBLE } from '../../silence/levels.ts';
  import { chosenTracks } from '../../edit/edit.ts';
  import { trackLevels } from '../../jobs/analyse/analyse.ts';
  import { getEditor } from '../editor/editor.svelte.ts';
  import { Task } from '../kit/task.svelte.ts';
  import TaskStatus from '../kit/TaskStatus.svelte';

  const editor = getEditor();
  const { audio } = editor.description;
  const USES = [
    ['detectTracks', 'Drives the cuts'],
    ['heardTracks', 'Is heard'],
  ] as const;
  type Use = (typeof USES)[number][0];

  const measuring = new Task();
  let levels = $state.raw<number[]>();
  onMount(async () => {
    levels = await measuring.run('Listening to each track', (signal) =>
      trackLevels(signal, editor.recording),
    );
  });

  const chosen = (use: Use): number[] => chosenTracks(editor.edit.sound[use], audio.length);

  function choose(use: Use, track: number, on: boolean): void {
    const tracks = [...audio.keys()].filter((each) => (each === track ? on : chosen(use).includes(each)));
    editor.change({
      sound: { ...editor.edit.sound, [use]: tracks.length === audio.length ? null : tracks },
      ...(use === 'detectTracks' && { fixedSegments: null }),
    });
  }

  function levelOf(peak: number | undefined): string {
    if (peak === undefined) return '';
    return peak <= INAUDIBLE ? 'Silent' : `Peaks at ${Math.round(20 * Math.log10(peak))} dB`;
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col" class="field-name">Track</th>
      {#each USES as [use, words] (use)}<th scope="col" class="hint use">{words}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each audio as { name }, track (track)}
      <tr>
        <th scope="row">
          {name || `Track ${track + 1}`}<br /><span class="hint">{levelOf(levels?.[track])}</span>
        </th>
        {#each USES as [use, words] (use)}
          <td>
            <label class="check">
              <input
                type="checkbox"
                aria-label="Track {track + 1} {words.toLowerCase()}"
                checked={chosen(use).includes(track)}
                onchange={(event) => choose(use, track, event.currentTarget.checked)}
              />
            </label>
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>
<TaskStatus task={measuring} />

<style>
  table {
    border-collapse: collapse;
  }

  th {
    padding: 4px 0;
    text-align: left;
    overflow-wrap: anywhere;
  }

  th:not(.field-name) {
    font-weight: 400;
  }

  .use {
    width: 64px;
    line-height: 1.2;
    text-align: center;
  }

  .check {
    justify-content: center;
    height: var(--control);
  }
</style>
