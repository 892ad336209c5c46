<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { Figure, FigureSettings, Gesture } from '../../core/figures/types'
import type { Method } from '../../core/analysis/method'
import type { Outcome } from '../../core/analysis/outcome'
import type { Analysis } from '../../core/project/types'
import FigureCard from '../controls/FigureCard.vue'
import FigureView from '../figures/FigureView.vue'
import { useDocument } from '../state/document'
import { useFits } from '../state/fits'
import { useTheme } from '../state/theme'
import { setOptions, usableOptions } from './set-options'

const HEADING_PIXELS = 50

/** The main figure is fitted into `room`, and the slot follows it. */
const props = defineProps<{ analysis: Analysis; method: Method | undefined; outcome: Outcome; room?: number }>()
const document = useDocument()
const fits = useFits()
const theme = useTheme()

/** Figures that stand in while the pointer is over a plot that others follow. */
const following = shallowRef<Figure[]>([])

function inView({ id }: Figure): boolean {
  const box = window.document.querySelector(`[data-figure="${id}"]`)?.getBoundingClientRect()
  const sheet = window.document.querySelector('[role="tabpanel"]')?.getBoundingClientRect()
  return !!box && !!sheet && box.top >= sheet.top - HEADING_PIXELS && box.bottom <= sheet.bottom
}

/** One that is scrolled out of sight floats beside the plot instead. */
const floating = computed(() => following.value.find((figure) => !inView(figure)))
const preview = computed(() =>
  fits.statusOf(props.analysis) === 'running' ? fits.runs.get(props.analysis.id)?.preview : undefined,
)
const figures = computed(() => {
  const standIns = [...following.value.filter((one) => one !== floating.value), preview.value]
  return props.outcome.figures.map((own) => standIns.find((one) => one?.id === own.id) ?? own)
})

function stopFollowing(): void {
  if (following.value.length) following.value = []
}
watch(() => props.outcome, stopFollowing)

function onGesture(gesture: Gesture): void {
  const { analysis, method, outcome } = props
  const options = method && usableOptions(method, analysis)
  if (!options) return
  if (gesture.type === 'hover') following.value = method.follow?.(gesture, options, outcome) ?? []
  else setOptions(analysis, method.edit?.(gesture, options, outcome) ?? {}, gesture.type === 'drag')
}

function keepSettings(id: string, settings: FigureSettings): void {
  const figures = { ...props.analysis.figures, [id]: JSON.parse(JSON.stringify(settings)) as FigureSettings }
  document.editAnalysis('figure settings', props.analysis.id, { figures }, `figure ${id}`)
}
</script>

<template>
  <slot v-if="!figures.length" />
  <template v-for="(figure, at) in figures" :key="figure.id">
    <FigureCard
      :room="at === 0 ? room : undefined"
      :figure="figure"
      :owner="analysis.name"
      :settings="analysis.figures[figure.id]"
      @gesture="onGesture"
      @settings="keepSettings(figure.id, $event)"
      @pointerleave="stopFollowing"
    />
    <slot v-if="at === 0" />
  </template>
  <div v-if="floating" class="card stack tight floating" aria-hidden="true" data-following>
    <h2>{{ floating.title }}</h2>
    <FigureView :figure="floating" :dark="theme.dark" />
  </div>
</template>

<style scoped>
.floating {
  position: fixed;
  z-index: 5;
  bottom: 16px;
  left: 12px;
  width: 500px;
  box-shadow: 0 8px 30px rgb(0 0 0 / 25%);
  pointer-events: none;
}
</style>
