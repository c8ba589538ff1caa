<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Snippet } from 'svelte';
  import IconButton from '../kit/IconButton.svelte';
  import type { Library } from '../projects/library.svelte.ts';
  import ProjectMenu from '../projects/ProjectMenu.svelte';
  import SaveStatus from '../projects/SaveStatus.svelte';
  import AppMenu from '../shell/AppMenu.svelte';
  import Logo from '../shell/Logo.svelte';
  import { getReview } from './review.ts';

  interface Props {
    library: Library;
    onpick: () => void;
    onshortcuts: () => void;
    /** What finishes the work. */
    children: Snippet;
  }

  const { library, onpick, onshortcuts, children }: Props = $props();
  const { history } = getReview();

  function goHome(click: MouseEvent): void {
    if (click.ctrlKey || click.metaKey || click.shiftKey) return;
    click.preventDefault();
    void library.close();
  }
</script>

<header>
  <div class="project">
    <h1>
      <a href="./" title="All projects" onclick={goHome}>
        <Logo size={26} /><span class="visually-hidden">Hushcut</span>
      </a>
    </h1>
    <ProjectMenu {library} />
    <SaveStatus {library} />
    <span class="grow"></span>
    <IconButton icon={Undo} label="Undo" disabled={!history.canUndo} onclick={() => history.undo()} />
    <IconButton icon={Redo} label="Redo" disabled={!history.canRedo} onclick={() => history.redo()} />
    <AppMenu {library} {onpick} {onshortcuts} />
  </div>
  <div class="finish">
    {@render children()}
  </div>
</header>

<style>
  header {
    display: flex;
    grid-area: top;
    gap: 4px 12px;
    min-width: 0;
    padding: 8px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }

  a {
    display: flex;
    margin-right: 4px;
    border-radius: 7px;
  }

  .project,
  .finish {
    display: flex;
    align-items: center;
  }

  .project {
    flex: 1;
    gap: 2px;
    min-width: 0;
  }

  .finish {
    justify-content: space-between;
    gap: 16px;
    padding-left: 16px;
    border-left: 1px solid var(--line);
  }

  @media (width < 860px) {
    header {
      flex-direction: column;
      padding: 4px 12px 8px;
    }

    .finish {
      flex-wrap: wrap;
      gap: 4px;
      padding: 0;
      border: 0;
    }
  }
</style>
