<script setup lang="ts">
import { BookOpen } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import { findMethod } from '../../core/methods/catalogue'
import type { Analysis } from '../../core/project/types'
import { VERSION } from '../../core/version'
import NoteField from '../controls/NoteField.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import PageLayout from '../controls/PageLayout.vue'
import TabBar from '../controls/TabBar.vue'
import TableCard from '../controls/TableCard.vue'
import { useDialogs } from '../state/dialogs'
import { useDocument } from '../state/document'
import { useFits } from '../state/fits'
import LinkOffers from './LinkOffers.vue'
import MethodNotes from './MethodNotes.vue'
import OptionsForm from './OptionsForm.vue'
import ResultsTab from './ResultsTab.vue'
import RunStatus from './RunStatus.vue'
import SequelChooser from './SequelChooser.vue'

const INSTANT_SECONDS = 1

const props = defineProps<{ analysis: Analysis }>()
const document = useDocument()
const dialogs = useDialogs()
const fits = useFits()

const method = computed(() => findMethod(props.analysis.method))
const status = computed(() => fits.statusOf(props.analysis))
const run = computed(() => (status.value === 'current' ? undefined : fits.runOf(props.analysis)))
const failure = computed(() => (status.value === 'failed' ? fits.failureIn(props.analysis.id) : undefined))
const outcome = computed(
  () => (run.value && fits.runs.get(props.analysis.id)?.partial) ?? props.analysis.result?.outcome,
)
const asking = computed(() => fits.isAsking(props.analysis))
const idleNotice = computed(() => {
  const stopped = fits.failureIn(props.analysis.id)?.kind === 'cancelled'
  if (!outcome.value) return stopped ? 'The fit was stopped.' : 'Not fitted yet.'
  return stopped
    ? 'The fit was stopped. These results are out of date: they are from the last fit that finished.'
    : 'These results are out of date: their data, settings or method have changed.'
})
const subtitle = computed(() => {
  const data = document.project.data.filter((entry) => props.analysis.data.includes(entry.id))
  const title = method.value?.title ?? props.analysis.method
  return [...(title === props.analysis.name ? [] : [title]), ...data.map((entry) => entry.name)].join(' · ') || title
})

const tab = ref('results')
const tabs = computed(() => [
  { id: 'results', label: 'Results' },
  { id: 'tables', label: 'Tables', count: outcome.value?.tables.length },
  { id: 'method', label: 'Method' },
])

const showManual = (): void =>
  void (dialogs.open = { type: 'manual', page: `methods/${props.analysis.method}`, about: method.value?.title })

const refit = (): Promise<void> => fits.refit(props.analysis.id)

// Merely looking at a stored result never starts long work, nor replaces what another version computed.
const stored = props.analysis.result?.outcome.run
const instant = !stored || (stored.seconds < INSTANT_SECONDS && stored.version === VERSION)
if (instant && !fits.failureIn(props.analysis.id)) void refit()
// At once, so that the worker need not wait for the page to be rendered, nor the page be rendered as out of date.
watch(
  () => fits.hashes.get(props.analysis.id),
  () => document.project.selected === props.analysis.id && refit(),
  { flush: 'sync' },
)
</script>

<template>
  <PageLayout :title="analysis.name" :subtitle="subtitle" settings-label="Options">
    <template #settings>
      <OptionsForm v-if="method" :analysis="analysis" :method="method" :outcome="outcome" :failure="failure" />
      <p v-else class="muted">
        This version of Yearclass does not have the method “{{ analysis.method }}”. The analysis and its result are kept
        as they are.
      </p>
      <NoteField
        label="Your notes"
        :note="analysis.note"
        @write="document.editAnalysis('the note', analysis.id, { note: $event }, 'note')"
      />
    </template>
    <template #actions><RunStatus :run="run" :status="status" @stop="fits.stop()" /></template>
    <template #tabs>
      <div class="row wrap">
        <TabBar v-model="tab" class="tabs" :tabs="tabs" />
        <SequelChooser v-if="method && outcome" :analysis="analysis" :outcome="outcome" />
        <button v-if="method" class="quiet muted small" @click="showManual"><BookOpen />Manual</button>
      </div>
    </template>

    <div :key="tab" class="sheet stack" role="tabpanel" tabindex="0" :aria-label="tab" :data-status="status">
      <div class="notices">
        <NoticeBox v-if="failure" :kind="asking ? 'info' : 'error'">
          {{ failure.message }}
          <LinkOffers
            v-if="method && failure.setting"
            :analysis="analysis"
            :method="method"
            :setting="failure.setting"
          />
          <p v-if="outcome" class="muted small">The results below are from the last settings that could be fitted.</p>
          <template v-if="failure.kind === 'internal'" #action><button @click="refit">Try again</button></template>
        </NoticeBox>
        <NoticeBox v-else-if="method && !run && status !== 'current'" kind="info">
          {{ idleNotice }}
          <template #action
            ><button class="primary" @click="refit">{{ outcome ? 'Update' : 'Fit' }}</button></template
          >
        </NoticeBox>
      </div>

      <MethodNotes v-if="tab === 'method'" :method="method" :outcome="outcome" />
      <div v-else-if="outcome" class="stack" :class="{ outdated: status !== 'current' && !run }">
        <ResultsTab v-if="tab === 'results'" :analysis="analysis" :method="method" :outcome="outcome" />
        <template v-else>
          <TableCard v-for="table in outcome.tables" :key="table.id" :table="table" :owner="analysis.name" />
        </template>
      </div>
      <p v-else-if="run" class="muted">Fitting… You can go on working meanwhile.</p>
      <MethodNotes v-else-if="failure" :method="method" :outcome="undefined" />
    </div>
  </PageLayout>
</template>

<style scoped>
.tabs {
  margin-right: auto;
}

/* Always there, so that a notice that comes during a drag lies over the results and moves nothing. */
.notices {
  z-index: 1;
  margin-bottom: -12px;
}

.notices > * {
  margin-bottom: 12px;
}

.outdated :deep(.card) {
  border-style: dashed;
  border-color: var(--warning);
}

.outdated :deep(.picture) {
  opacity: 0.5;
}
</style>
