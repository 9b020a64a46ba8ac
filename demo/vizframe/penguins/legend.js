/** Lists each species with its colour, and how many of it are selected. */
export function legend(list, { color, selected }) {
  const count = (species) => selected.filter((penguin) => penguin.species === species).length;
  list
    .selectAll('li')
    .data(color.domain())
    .join('li')
    .style('--color', color)
    .text((species) => species)
    .append('b')
    .text(count);
}
