<script setup>
import { ref } from 'vue';

const values = [4, 8, 15, 16, 23, 42];
const scale = ref(10);
</script>

<template>
  <label>Scale <input v-model.number="scale" type="range" min="1" max="20" /></label>
  <div v-for="value in values" :key="value" class="bar" :style="{ width: value * scale + 'px' }" />
</template>

<style scoped>
.bar {
  height: 24px;
  margin: 4px 0;
  background: steelblue;
}
</style>
