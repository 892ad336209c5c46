<script setup lang="ts">
import { Check } from '@lucide/vue'
import type { Run, Status } from '../state/fits'

defineProps<{ run: Run | undefined; status: Status }>()
const emit = defineEmits<{ stop: [] }>()
</script>

<template>
  <div v-if="run?.slow" class="row running small">
    <span class="muted">{{ run.progress?.label || 'Fitting' }}…</span>
    <progress v-if="run.progress" aria-label="Progress" :value="run.progress.done" :max="run.progress.total" />
    <progress v-else aria-label="Progress" />
    <span v-if="run.progress?.total" class="muted share"
      >{{ Math.floor((100 * run.progress.done) / run.progress.total) }}%</span
    >
    <button @click="emit('stop')">Stop</button>
  </div>
  <span v-else-if="status === 'current'" class="row muted small done"><Check />Up to date</span>
</template>

<style scoped>
progress {
  width: 120px;
}

.share {
  min-width: 4ch;
  font-variant-numeric: tabular-nums;
  text-align: right;
}

.done {
  gap: 4px;
}
</style>
