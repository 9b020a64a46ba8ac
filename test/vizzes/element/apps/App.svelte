<script>
  import 'vizframe/element';
  import { counter } from './counter.js';

  let label = $state('first');
  const log = $state([]);
</script>

<input bind:value={label} />
<output>{log.join(' ')}</output>
{#if label}
  <viz-frame
    base-url="./lib/"
    files={counter(label)}
    options={{ resolveViz: () => label && null, plugins: [] }}
    onrun={(event) => log.push(event.detail.status)}
    onwriteFile={(event) => log.push(event.detail.path)}
  ></viz-frame>
{/if}
