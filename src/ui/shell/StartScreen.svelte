<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import { checkAbilities } from '../../jobs/abilities.ts';
  import Notice from '../kit/Notice.svelte';
  import OfflineStatus from '../offline/OfflineStatus.svelte';
  import type { Library } from '../projects/library.svelte.ts';
  import ProjectList from '../projects/ProjectList.svelte';
  import AppMenu from './AppMenu.svelte';
  import Illustration from './Illustration.svelte';
  import LibraryStatus from './LibraryStatus.svelte';
  import Logo from './Logo.svelte';
  import MemoryNotice from './MemoryNotice.svelte';

  const { library, onpick, onsample }: { library: Library; onpick: () => void; onsample: () => void } =
    $props();
</script>

<header class="row">
  <Logo size={26} />
  <strong class="grow">Hushcut</strong>
  <OfflineStatus />
  <AppMenu {library} />
</header>

<main class="stack">
  <h1>Make a screen recording shorter and safe to share</h1>
  <p class="lead muted">
    Hushcut trims the pauses, finds and hides secrets such as keys, addresses and names, and checks the
    result.
  </p>

  {#await checkAbilities() then abilities}
    {#each abilities.filter(({ ok, required }) => required && !ok) as { name, detail } (name)}
      <Notice kind="error">{detail}</Notice>
    {/each}
  {/await}
  <MemoryNotice />

  <div class="drop stack">
    <Illustration />
    <div>
      <h2>Drop a recording here</h2>
      <p class="muted">A screenshot or a PDF works too, dropped or pasted.</p>
    </div>
    <div class="row wrap">
      <button class="button primary large" onclick={onpick}>Choose a file</button>
      <button class="button large" onclick={onsample}>Try the sample</button>
    </div>
    <p class="hint"><Lock size={13} /> Nothing is uploaded. It stays on this device.</p>
    <div class="status stack"><LibraryStatus {library} /></div>
  </div>

  <ProjectList {library} />
  <p class="hint licences">Free and open source. <a href="NOTICES.txt" target="_blank">Licences</a></p>
</main>

<style>
  header {
    height: 52px;
    padding: 0 16px;
  }

  strong {
    font-size: 16px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }

  main {
    max-width: 720px;
    margin: 0 auto;
    padding: clamp(12px, 7vh, 72px) 16px 48px;
  }

  h1 {
    font-size: clamp(25px, 5vw, 38px);
    font-weight: 700;
    line-height: 1.15;
    letter-spacing: -0.025em;
  }

  h1,
  .lead,
  .licences {
    text-align: center;
    text-wrap: balance;
  }

  .lead {
    font-size: 16px;
  }

  .drop {
    align-items: center;
    gap: 16px;
    margin: 18px 0 12px;
    padding: 40px 16px 28px;
    border: 1.5px dashed var(--line-strong);
    border-radius: 20px;
    background: var(--surface);
    text-align: center;
  }

  h2 {
    font-size: 18px;
  }

  .drop .row {
    justify-content: center;
  }

  .licences {
    margin-top: 20px;
  }

  .hint :global(svg) {
    vertical-align: -2px;
  }

  .status {
    width: min(100%, 460px);
  }

  .status:not(:has(:global(*))) {
    display: none;
  }
</style>
