const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const [WIDTH, HEIGHT] = [760, 340];

const svg = d3.select('body').append('svg').attr('viewBox', [0, 0, WIDTH, HEIGHT]);
const menu = d3.select('#measure');

d3.csv('rain.csv', d3.autoType).then((rows) => {
  const x = d3.scaleBand(MONTHS, [50, WIDTH]).padding(0.08);
  const y = d3.scaleBand(new Set(rows.map((row) => row.year)), [30, HEIGHT]).padding(0.08);
  svg.append('g').attr('transform', 'translate(0, 30)').call(d3.axisTop(x).tickSize(0));
  svg.append('g').attr('transform', 'translate(48, 0)').call(d3.axisLeft(y).tickSize(0));
  svg.selectAll('.domain').remove();
  svg.selectAll('.tick').attr('font-size', 14);

  const cells = svg
    .selectAll('.cell')
    .data(rows)
    .join('g')
    .attr('transform', (row) => `translate(${x(MONTHS[row.month - 1])}, ${y(row.year)})`);
  const boxes = cells
    .append('rect')
    .attr('width', x.bandwidth())
    .attr('height', y.bandwidth())
    .attr('rx', 6);
  const labels = cells
    .append('text')
    .attr('x', x.bandwidth() / 2)
    .attr('y', y.bandwidth() / 2 + 5)
    .attr('text-anchor', 'middle');

  function draw() {
    const value = (row) => row[menu.property('value')];
    const most = d3.max(rows, value);
    boxes.attr('fill', (row) => d3.interpolateBlues(value(row) / most));
    labels
      .text((row) => Math.round(value(row)))
      .attr('fill', (row) => (value(row) > 0.65 * most ? '#fff' : '#111'));
  }
  menu.on('change', draw);
  draw();
});
