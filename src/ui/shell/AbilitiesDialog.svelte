<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleMinus from '@lucide/svelte/icons/circle-minus';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import { checkAbilities } from '../../jobs/abilities.ts';
  import Dialog from '../kit/Dialog.svelte';

  const { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Browser check" {onclose}>
  {#await checkAbilities() then abilities}
    <ul class="plain-list stack">
      {#each abilities as { name, ok, required, detail } (name)}
        {@const Icon = ok ? CircleCheck : required ? CircleX : CircleMinus}
        <li>
          <span style:color="var(--{ok ? 'success' : required ? 'danger' : 'muted'})">
            <Icon size={18} />
          </span>
          <div>
            <p>{name}<span class="visually-hidden">: {ok ? 'yes' : 'no'}</span></p>
            <p class="hint">{detail}</p>
          </div>
        </li>
      {/each}
    </ul>
  {/await}
</Dialog>

<style>
  li {
    position: relative;
    display: flex;
    gap: 10px;
  }

  li > span {
    padding-top: 1px;
  }
</style>
