<script>
  import apple from './apple.svg';

  let { total, picked, pick } = $props();
</script>

<p><img src={apple} alt="" /> {total}</p>
<button onclick={pick}>picked {picked}</button>
