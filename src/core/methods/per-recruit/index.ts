import { defineMethod } from '../../analysis/method'
import { figures } from './figures'
import { OPTIONS } from './options'
import { SOLVE } from './references'
import { run } from './run'
import { summary } from './summary'
import { tables } from './tables'

export const method = defineMethod({
  id: 'per-recruit',
  title: 'Yield and spawners per recruit',
  purpose: 'Reference points for F, and what a change of effort or mesh would do to yield and spawning potential.',
  family: 'Stock status',
  revision: 2,
  assumptions: [
    'Recruitment is steady, and does not fall with the spawning stock.',
    'Every fish follows the growth curve, and natural mortality is the same at all sizes.',
    'Selection is logistic, unless it comes by length from a cohort analysis. Fish that escape the gear survive.',
  ],
  references: [
    'Beverton, R. J. H. and Holt, S. J. (1957). On the dynamics of exploited fish populations. Fishery Investigations, Series II.',
    'Thompson, W. F. and Bell, F. H. (1934). Biological statistics of the Pacific halibut fishery (2): effect of changes in intensity upon total yield and yield per unit of gear. Report of the International Fisheries Commission.',
    'Sparre, P. and Venema, S. C. (1998). Introduction to tropical fish stock assessment. Part 1: Manual. FAO Fisheries Technical Paper 306/1.',
  ],
  takes: ['lengths'],
  dataOptional: true,
  options: OPTIONS,
  tasks: [SOLVE],
  run,
  summary,
  tables,
  figures,
  edit(gesture) {
    if (gesture.figure !== 'isopleth') return {}
    if (gesture.type === 'command') return { tryF: undefined, tryLc: undefined }
    return gesture.type === 'drag' || gesture.type === 'point' ? { tryF: gesture.x, tryLc: gesture.y } : {}
  },
})
