<script setup lang="ts">
import { computed } from 'vue'
import { ROLE_NAMES, type ImportSettings, type Role } from '../../core/data/import/types'
import { plural } from '../../core/format'
import type { Inspection } from '../../core/work/jobs'
import ChoiceSelect from '../controls/ChoiceSelect.vue'
import FindingList from '../controls/FindingList.vue'
import NoticeBox from '../controls/NoticeBox.vue'
import StatisticList from '../controls/StatisticList.vue'
import TextInput from '../controls/TextInput.vue'
import VirtualTable from '../controls/VirtualTable.vue'

const MOST_COLUMNS = 60
const UNITS = { cm: 'cm', mm: 'mm', in: 'inches' }
const ACROSS: Partial<Record<string, string>> = { lengthsAcross: 'Class', agesAcross: 'Age' }
const ROLES = Object.entries(ROLE_NAMES).map(([value, label]) => ({ value, label }))

const props = defineProps<{ reading: Inspection; chosen: ImportSettings }>()
const emit = defineEmits<{ change: [patch: ImportSettings] }>()

const columns = computed(() => props.reading.preview.columns.slice(0, MOST_COLUMNS))

function setRole(column: string, was: Role | undefined, role: string | undefined): void {
  emit('change', { map: { ...props.chosen.map, ...(was && { [was]: null }), ...(role && { [role]: column }) } })
}

/** Headers can be retyped while one of them may be what is wrong, and once one has been. */
const retypable = computed(() => {
  const { problem, settings } = props.reading
  const suspect = problem && !problem.choices && ['headerRow', 'corrections'].includes(problem.setting ?? 'headerRow')
  return settings.headerRow && (suspect || settings.corrections?.some(({ row }) => row === settings.headerRow))
})

function retype(column: string, text: string): void {
  const row = props.reading.settings.headerRow ?? 1
  const { corrections = [] } = props.chosen
  const map = Object.entries(props.chosen.map ?? {}).map(([role, name]) => [role, name === column ? text : name])
  emit('change', { corrections: [...corrections, { row, column, text }], map: Object.fromEntries(map) })
}

const unitAssumed = computed(
  () => props.reading.overview?.unitKnown === false && !['table', 'numbersAtAge'].includes(props.reading.overview.kind),
)

/** Choices made earlier, or for last year's file, may be what stands in the way. */
const retreat = computed(() => {
  const { setting, choices } = props.reading.problem ?? {}
  if (setting === 'corrections') return { label: 'Discard the corrections', patch: { corrections: undefined } }
  const mapped = setting === 'map' && !choices && Object.keys(props.chosen.map ?? {}).length > 0
  return mapped ? { label: 'Find the columns again', patch: { map: undefined } } : undefined
})

function answer(value: string): void {
  const { setting } = props.reading.problem ?? {}
  if (setting === 'map') {
    const [role, column] = value.split(/=(.*)/s)
    setRole(column, undefined, role)
  } else if (setting) {
    emit('change', { [setting]: ['classWidth', 'headerRow', 'sampleYear'].includes(setting) ? Number(value) : value })
  }
}
</script>

<template>
  <NoticeBox v-if="reading.problem" :kind="reading.problem.choices ? 'warning' : 'error'">
    {{ reading.problem.message }}
    <div v-if="reading.problem.choices" class="row wrap answers">
      <button v-for="choice in reading.problem.choices" :key="choice.value" @click="answer(choice.value)">
        {{ choice.label }}
      </button>
    </div>
    <template v-if="retreat" #action
      ><button @click="emit('change', retreat.patch)">{{ retreat.label }}</button></template
    >
  </NoticeBox>
  <template v-if="reading.overview">
    <StatisticList class="totals" :statistics="reading.overview.statistics" />
    <NoticeBox v-if="unitAssumed" kind="info" class="unit">
      The file does not name its unit of length. What is it?
      <template #action>
        <button v-for="(label, unit) in UNITS" :key="unit" @click="emit('change', { unit })">{{ label }}</button>
      </template>
    </NoticeBox>
    <FindingList :findings="reading.overview.findings" @remedy="emit('change', $event.settings ?? {})" />
  </template>
  <p class="muted small">{{ reading.preview.decisions.join(' ') }}</p>

  <div v-if="columns.length" class="cells" tabindex="0" role="group" aria-label="Preview of the file">
    <table class="grid">
      <thead>
        <tr>
          <th class="number">Row</th>
          <th v-for="(column, index) in columns" :key="index" :class="{ used: column.role || column.across }">
            <div v-if="retypable" class="header">
              <TextInput
                :aria-label="`Header of column ${index + 1}`"
                :value="column.name === `Column ${index + 1}` ? '' : column.name"
                placeholder="Type a header"
                patient
                @commit="retype(column.name, $event)"
              />
            </div>
            <div v-else class="header">{{ column.name || '(no header)' }}</div>
            <div v-if="column.across" class="across">
              {{ ACROSS[reading.settings.layout ?? ''] ?? 'Sample' }}
            </div>
            <ChoiceSelect
              v-else
              :aria-label="`Role of ${column.name}`"
              :value="column.role"
              :choices="ROLES"
              :empty="reading.settings.readers?.includes(column.name) ? 'Reading of age' : 'Description'"
              @choose="setRole(column.name, column.role, $event)"
            />
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ row, cells }, at) in reading.preview.rows" :key="at">
          <td class="number muted">{{ row }}</td>
          <td v-for="(column, index) in columns" :key="index" :class="{ muted: !column.role && !column.across }">
            {{ cells[index] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="columns.length" class="muted small">
    Showing {{ reading.preview.rows.length }} of {{ plural(reading.preview.rowCount, 'row') }}. Columns marked
    “Description” are kept for filters and groups.
  </p>

  <details v-if="reading.overview?.leftOutCount">
    <summary>{{ plural(reading.overview.leftOutCount, 'row') }} left out, and why</summary>
    <VirtualTable
      label="Rows left out"
      :columns="reading.overview.leftOut.columns"
      :count="reading.overview.leftOut.rows.length"
      :row-at="(index) => reading.overview?.leftOut.rows[index]"
      :visible="6"
    />
  </details>
</template>

<style scoped>
.answers {
  margin-top: 8px;
}

.totals {
  padding: 10px 14px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-2);
}

div.cells {
  flex: 1 1 0;
  min-height: 170px;
  overflow: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}

table.grid thead th {
  position: sticky;
  top: 0;
  padding-block: 6px;
  background: var(--surface-2);
}

table.grid thead th:first-child {
  width: 1%;
}

table.grid thead th.used {
  background: var(--accent-soft);
}

.header {
  margin-bottom: 3px;
  color: var(--text);
}

.across {
  font-weight: 400;
  line-height: 28px;
}

.header input {
  width: 140px;
}

.unit {
  align-items: center;
  padding-block: 5px;
}

select {
  width: 140px;
  color: var(--text);
  font-weight: 400;
}
</style>
