<script>
  import { mean } from 'd3';
  import Bars from './Bars.svelte';
  import rows from './temperature.csv';

  const BASELINES = [
    [1881, 1910],
    [1951, 1980],
    [1991, 2020],
  ];

  let { baseline = BASELINES[1], onchoose } = $props();
  let width = $state(0);
  let height = $state(0);
  let pointed = $state();

  const inBaseline = (row) => +row.year >= baseline[0] && +row.year <= baseline[1];
  const level = $derived(mean(rows.filter(inBaseline), (row) => +row.anomaly));
  const years = $derived(rows.map((row) => ({ year: +row.year, change: row.anomaly - level })));
  const shown = $derived(pointed ?? years.at(-1));
</script>

<figure>
  <header>
    <div>
      <h1>A warming world</h1>
      <p>
        {shown.year} was <b>{Math.abs(shown.change).toFixed(2)} °C</b>
        {shown.change < 0 ? 'cooler' : 'warmer'} than {baseline.join('–')}
      </p>
    </div>
    <div role="group" aria-label="Baseline">
      {#each BASELINES as period}
        <button aria-pressed={period[0] === baseline[0]} onclick={() => onchoose(period)}>
          {period.join('–')}
        </button>
      {/each}
    </div>
  </header>
  <div class="plot" bind:clientWidth={width} bind:clientHeight={height}>
    {#if width > 0}
      <Bars {years} {baseline} {width} {height} bind:pointed />
    {/if}
  </div>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    height: 100%;
    margin: 0;
    background: #10151c;
    color: #9aa7b5;
    font: 14px system-ui, sans-serif;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 12px 24px;
    padding: 20px 24px 0;
  }
  h1 {
    margin: 0;
    color: #fff;
    font-size: 20px;
  }
  p {
    margin: 6px 0 0;
  }
  b {
    color: #fff;
  }
  button {
    margin-right: 4px;
    padding: 5px 10px;
    border: 1px solid #334050;
    border-radius: 16px;
    background: none;
    color: inherit;
    font: inherit;
    font-size: 12px;
    cursor: pointer;
  }
  button[aria-pressed='true'] {
    background: #334050;
    color: #fff;
  }
  .plot {
    position: relative;
    flex: 1;
  }
</style>
