import { scaleLinear } from 'd3';

const length = scaleLinear([0, 8], [0, 100]);

export const Bar = ({ fruit, weight }) => (
  <p>
    {fruit}: {length(weight)}
  </p>
);
