<script lang="ts">
  const { size }: { size: number } = $props();
</script>

<img src="icons/icon.svg" alt="" width={size} height={size} draggable="false" />
