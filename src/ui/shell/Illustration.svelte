<!-- @component What Hushcut does, in a picture: a line is covered and a pause is cut. -->
<script lang="ts">
  const BARS = [6, 14, 22, 12, 18, 8, 16, 10];
</script>

<svg viewBox="0 0 220 132" width="220" height="132" aria-hidden="true">
  <rect x="30.5" y="0.5" width="159" height="88" rx="9" fill="var(--raised)" stroke="var(--line-strong)" />
  <path
    d="M46 22h52M46 38h30M46 54h112M46 70h76"
    stroke="var(--line)"
    stroke-width="7"
    stroke-linecap="round"
  />
  <rect x="88" y="30" width="84" height="16" rx="4" fill="var(--accent)" />
  <g stroke-width="4" stroke-linecap="round">
    {#each BARS as height, index (index)}
      <path
        d="M{33 + index * 7.5} {116 - height / 2}v{height}M{187 - index * 7.5} {116 - height / 2}v{height}"
        stroke="var(--keep)"
      />
    {/each}
  </g>
  <path
    d="M101 110l6 6-6 6M112 110l6 6-6 6"
    fill="none"
    stroke="var(--speed)"
    stroke-width="3"
    stroke-linecap="round"
    stroke-linejoin="round"
  />
</svg>
