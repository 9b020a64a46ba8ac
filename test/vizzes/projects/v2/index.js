import React from 'react';
import { csv, select } from 'd3';
import { Bar } from './Bar';

csv('fruit.csv').then((rows) => {
  select('#root')
    .selectAll('p')
    .data(rows.map(Bar).filter(React.isValidElement))
    .join('p')
    .text((bar) => bar.props.children.join(''));
});
