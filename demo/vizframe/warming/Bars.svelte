<script>
  import { extent, format, interpolateRdBu, least, scaleDiverging, scaleLinear } from 'd3';

  let { years, baseline, width, height, pointed = $bindable() } = $props();

  const color = scaleDiverging([1.5, 0, -1], interpolateRdBu).clamp(true);
  const x = $derived(scaleLinear([years[0].year, years.at(-1).year + 1], [72, width - 24]));
  const y = $derived(scaleLinear(extent(years, (each) => each.change), [height - 44, 24]).nice());

  function point(event) {
    pointed = least(years, ({ year }) => Math.abs(x(year + 0.5) - event.offsetX));
  }
</script>

<svg
  {width}
  {height}
  role="img"
  aria-label="Global temperature by year"
  onpointermove={point}
  onpointerleave={() => (pointed = undefined)}
>
  <rect
    class="baseline"
    x={x(baseline[0])}
    width={x(baseline[1] + 1) - x(baseline[0])}
    y={y.range()[1]}
    height={Math.max(0, y.range()[0] - y.range()[1])}
  />
  {#each y.ticks(height / 80) as tick}
    <line x1={x.range()[0]} x2={x.range()[1]} y1={y(tick)} y2={y(tick)} />
    <text x="64" y={y(tick) + 4} text-anchor="end">{tick ? format('+.1f')(tick) : 0}°</text>
  {/each}
  {#each x.ticks(width / 100) as year}
    <text x={x(year)} y={height - 20} text-anchor="middle">{year}</text>
  {/each}
  {#each years as { year, change } (year)}
    <rect
      x={x(year)}
      width={(x(year + 1) - x(year)) * 0.8}
      y={y(Math.max(0, change))}
      height={Math.abs(y(change) - y(0))}
      fill={year === pointed?.year ? '#ffd166' : color(change)}
    />
  {/each}
</svg>

<style>
  svg {
    position: absolute;
  }
  line {
    stroke: #252f3b;
  }
  text {
    fill: currentColor;
    font-size: 12px;
  }
  .baseline {
    fill: #18202a;
  }
</style>
