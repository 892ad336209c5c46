<script setup lang="ts">
import { computed } from 'vue'
import type { Failure } from '../../core/errors'
import type { Method } from '../../core/analysis/method'
import type { Choice } from '../../core/analysis/option-types'
import { applies } from '../../core/analysis/options'
import type { Outcome } from '../../core/analysis/outcome'
import { recipeOf } from '../../core/project/inputs'
import { DEFAULT_SEED, type Analysis } from '../../core/project/types'
import { sharing } from '../../host/changes'
import FormSection from '../controls/FormSection.vue'
import NumberInput from '../controls/NumberInput.vue'
import SelectionForm from '../data/SelectionForm.vue'
import { useDocument } from '../state/document'
import { useJob } from '../state/job'
import DataChooser from './DataChooser.vue'
import OptionField from './OptionField.vue'
import { setOptions } from './set-options'
import { type Suggestions, suggestionsFor } from './suggestions'
import { dataChoices, linkChoices } from './suitable'

/** A form with no more options than this has every section unfolded. */
const SHORT_FORM = 9

const props = defineProps<{ analysis: Analysis; method: Method; outcome?: Outcome; failure?: Failure }>()
const document = useDocument()

const entry = computed(() => document.project.data.find(({ id }) => id === props.analysis.data[0]))
const overview = useJob('view', () => entry.value && { recipe: recipeOf(entry.value), pooling: 'year' as const })

const sections = computed(() => {
  const { method, analysis } = props
  const shown = Object.keys(method.options).filter((name) => {
    const nothingToClear = method.options[name].type === 'edits' && analysis.options[name] === undefined
    return !nothingToClear && (applies(method.options, name, analysis.options) || name === props.failure?.setting)
  })
  const titles = new Set(['', ...shown.map((name) => method.options[name].section ?? '')])
  return [...titles].map((title, index) => {
    const names = shown.filter((name) => (method.options[name].section ?? '') === title)
    const inUse = names.some((name) => name in analysis.options || name === props.failure?.setting)
    return { title, names, open: inUse || index <= 1 || shown.length <= SHORT_FORM }
  })
})

function choicesOf(name: string): readonly Choice[] {
  const option = props.method.options[name]
  const { project } = document
  if ('choices' in option) return option.choices
  if (option.type === 'list') return props.outcome?.choices?.[name] ?? []
  if (option.type === 'data') return dataChoices(project, [option.kind])
  if (option.type === 'column')
    return overview.result?.attributes.map(({ name }) => ({ value: name, label: name })) ?? []
  return option.type === 'link' ? linkChoices(project, props.analysis, option.provides) : []
}

/** A field is rendered again only when what it offers has changed, and not whenever that is worked out anew. */
type Offers = Record<string, { choices: readonly Choice[]; suggestions: Suggestions | undefined }>
const offers = computed((last?: Offers): Offers => {
  const known = { outcome: props.outcome, attributes: overview.result?.attributes }
  const all = Object.entries(props.method.options).map(([name, option]) => [
    name,
    { choices: choicesOf(name), suggestions: suggestionsFor(option, known) },
  ])
  return sharing(last, Object.fromEntries(all) as Offers)
})

const change = (label: string, patch: Partial<Analysis>): void => document.editAnalysis(label, props.analysis.id, patch)
const filtered = computed(() => Object.keys(props.analysis.selection).length > 0)
</script>

<template>
  <DataChooser :analysis="analysis" :method="method" @choose="change('change of data', { data: $event })" />
  <template v-for="{ title, names, open } in sections" :key="title">
    <component
      :is="title ? FormSection : 'div'"
      v-if="names.length"
      v-bind="title ? { title, open } : { class: 'stack' }"
    >
      <OptionField
        v-for="name in names"
        :key="name"
        :name="name"
        :option="method.options[name]"
        :value="analysis.options[name]"
        :choices="offers[name].choices"
        :proposed="outcome?.proposed?.[name]"
        :suggestions="offers[name].suggestions"
        :length-unit="overview.result?.unitKnown === false ? 'length unit' : (overview.result?.unit ?? 'cm')"
        :at-fault="failure?.setting === name"
        @set="setOptions(analysis, { [name]: $event })"
      />
    </component>
  </template>
  <FormSection v-if="overview.result && entry" title="Filter for this analysis" :open="filtered">
    <SelectionForm
      :overview="overview.result"
      :selection="analysis.selection"
      @change="change('filter', { selection: $event })"
    />
  </FormSection>
  <FormSection title="Random numbers" :open="analysis.seed !== DEFAULT_SEED">
    <label class="field">
      <span>Seed</span>
      <NumberInput
        :model-value="analysis.seed"
        whole
        positive
        @update:model-value="change('seed', { seed: $event ?? DEFAULT_SEED })"
      />
    </label>
    <p class="muted small">The same seed gives the same searches and bootstraps on any computer.</p>
  </FormSection>
</template>
