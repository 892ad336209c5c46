import { HAUL_REFERENCE } from '../../analysis/haul-options'
import { defineMethod } from '../../analysis/method'
import { bootstrapTask } from './bootstrap'
import { edit, figures } from './figures'
import { run } from './fit'
import { OPTIONS } from './options'
import { summary } from './summary'
import { tables } from './tables'

export const method = defineMethod({
  id: 'powell-wetherall',
  title: 'Powell–Wetherall plot',
  purpose: 'L∞ and Z/K from length frequencies alone, for each year and pooled.',
  family: 'Mortality',
  revision: 4,
  assumptions: [
    'The stock is in a steady state: recruitment and mortality are constant.',
    'Growth follows a von Bertalanffy curve, with little difference between fish.',
    'Fish above the first cut-off length are all equally likely to be caught.',
  ],
  references: [
    'Powell, D. G. (1979). Estimation of mortality and growth parameters from the length frequency of a catch. Rapports et Procès-verbaux des Réunions, CIEM 175: 167–169.',
    'Wetherall, J. A., Polovina, J. J. and Ralston, S. (1987). Estimating growth and mortality in steady-state fish stocks from length-frequency data. ICLARM Conference Proceedings 13: 53–74.',
    HAUL_REFERENCE,
  ],
  takes: ['lengths'],
  options: OPTIONS,
  tasks: [bootstrapTask],
  run,
  summary,
  tables,
  figures,
  edit,
})
