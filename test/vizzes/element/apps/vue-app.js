import { createApp } from 'vue';
import 'vizframe/element';
import { counter } from './counter.js';

const app = createApp({
  data: () => ({ label: 'first', log: [] }),
  methods: { counter },
  template: `
    <input v-model="label" />
    <output>{{ log.join(' ') }}</output>
    <viz-frame
      v-if="label"
      base-url="./lib/"
      :files="counter(label)"
      :options="{ resolveViz: () => label && null, plugins: [] }"
      @run="log.push($event.detail.status)"
      @writeFile="log.push($event.detail.path)"
    />`,
});
app.config.compilerOptions.isCustomElement = (tag) => tag === 'viz-frame';
app.mount('#app');
