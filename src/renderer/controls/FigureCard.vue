<script setup lang="ts">
import { Download, MousePointer2 } from '@lucide/vue'
import { computed, defineAsyncComponent, ref, useTemplateRef } from 'vue'
import type { Figure, FigureSettings, Gesture } from '../../core/figures/types'
import { safeFileName } from '../../export/names'
import { sharing } from '../../host/changes'
import FigureView from '../figures/FigureView.vue'
import { host } from '../state/host'
import { useTheme } from '../state/theme'
import ModalDialog from './ModalDialog.vue'
import { useWhileSeen } from './while-seen'

const FigureExport = defineAsyncComponent(() => import('../figures/FigureExport.vue'))

/** The card's padding and heading, and a line of its hint. */
const FRAME_PIXELS = { heading: 48, hint: 24 }

/** `room` is the height in which the heading, the plot and the hint should be seen together. */
const props = defineProps<{ figure: Figure; owner: string; settings: FigureSettings | undefined; room?: number }>()
const emit = defineEmits<{ gesture: [gesture: Gesture]; settings: [settings: FigureSettings] }>()
const theme = useTheme()
const exporting = ref(false)
const latest = useWhileSeen(useTemplateRef('card'), () => props.figure)
/** A figure that comes again unchanged, as after an early result, is not laid out again. */
const drawn = computed((last?: Figure) => sharing(last, latest.value))
const plotRoom = computed(
  () => props.room && props.room - FRAME_PIXELS.heading - (props.figure.hint ? FRAME_PIXELS.hint : 0),
)
</script>

<template>
  <section ref="card" class="card stack tight" :aria-label="figure.title" :data-figure="figure.id">
    <div class="row">
      <h2 class="grow">{{ figure.title }}</h2>
      <slot />
      <button class="quiet muted small" :aria-label="`Export ${figure.title}`" @click="exporting = true">
        <Download />Export…
      </button>
    </div>
    <FigureView :figure="drawn" :dark="theme.dark" :room="plotRoom" @gesture="emit('gesture', $event)" />
    <p v-if="figure.hint" class="row small hint"><MousePointer2 />{{ figure.hint }}</p>
    <p v-if="figure.caption" class="muted small">{{ figure.caption }}</p>
    <ModalDialog v-if="exporting" :title="`Export “${figure.title}”`" size="large" @close="exporting = false">
      <FigureExport
        :figure="figure"
        :settings="settings ?? {}"
        :name="safeFileName(`${owner} - ${figure.title}`)"
        :host="host"
        @update:settings="emit('settings', $event)"
        @close="exporting = false"
      />
    </ModalDialog>
  </section>
</template>

<style scoped>
.card {
  padding-top: 10px;
}

.hint {
  color: var(--accent);
}
</style>
