<script setup lang="ts">
import { ChartSpline, FileText, FileUp, Gauge, Moon, Redo2, RefreshCw, Save, Sun, Undo2 } from '@lucide/vue'
import { computed } from 'vue'
import { useCommands } from '../state/commands'
import { useDocument } from '../state/document'
import { useFits } from '../state/fits'
import { useTheme } from '../state/theme'
import LogoMark from './LogoMark.vue'

const { run } = useCommands()
const document = useDocument()
const fits = useFits()
const theme = useTheme()

const steps = computed(() => [
  { verb: 'Undo', icon: Undo2, step: document.past.at(-1), take: document.undo },
  { verb: 'Redo', icon: Redo2, step: document.future.at(-1), take: document.redo },
])
const otherTheme = computed(() => (theme.dark ? 'Light theme' : 'Dark theme'))
</script>

<template>
  <header class="bar row">
    <div class="row project">
      <LogoMark :size="22" />
      <strong class="clip" :title="document.title">{{ document.title }}</strong>
      <span v-if="document.unsaved" class="muted small">edited</span>
    </div>
    <button class="quiet" @click="run('import')"><FileUp />Import data</button>
    <button class="quiet" @click="run('assess')"><Gauge />Assess a stock</button>
    <button class="quiet" @click="run('newAnalysis')"><ChartSpline />New analysis</button>
    <button class="quiet" :disabled="!document.project.analyses.length" @click="run('report')">
      <FileText />Report
    </button>
    <button
      v-if="fits.waiting"
      class="quiet update"
      title="Fit every analysis that has no current result"
      @click="run('updateAll')"
    >
      <RefreshCw />Update all ({{ fits.waiting }})
    </button>
    <span class="grow" />
    <button
      v-for="{ verb, icon, step, take } in steps"
      :key="verb"
      class="quiet icon"
      :aria-label="verb"
      :title="step ? `${verb} ${step.label}` : verb"
      :disabled="!step"
      @click="take()"
    >
      <component :is="icon" />
    </button>
    <button
      class="quiet icon"
      :aria-label="otherTheme"
      :title="otherTheme"
      @click="run(theme.dark ? 'themeLight' : 'themeDark')"
    >
      <component :is="theme.dark ? Sun : Moon" />
    </button>
    <button @click="run('save')"><Save />Save</button>
  </header>
</template>

<style scoped>
.bar {
  flex: none;
  height: 42px;
  padding: 0 12px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

.project {
  flex: none;
  width: 222px;
}

strong {
  font-weight: 600;
}

.update {
  color: var(--accent);
}
</style>
