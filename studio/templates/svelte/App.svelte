<script>
  const values = [4, 8, 15, 16, 23, 42];
  let scale = $state(10);
</script>

<label>Scale <input type="range" min="1" max="20" bind:value={scale} /></label>
{#each values as value}
  <div class="bar" style:width="{value * scale}px"></div>
{/each}

<style>
  .bar {
    height: 24px;
    margin: 4px 0;
    background: steelblue;
  }
</style>
