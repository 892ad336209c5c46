import { HAUL_REFERENCE } from '../../analysis/haul-options'
import { defineMethod } from '../../analysis/method'
import { fitTask } from '../../tags/likelihood/fit'
import { figuresOf } from './figures'
import { FORMS_TASK } from './fit/forms'
import { YEAR_TASK } from './fit/year'
import { editLines } from './gestures'
import { OPTIONS } from './options'
import type { ModalResult } from './result'
import { runModal } from './run'
import { summaryOf } from './summary'
import { tablesOf } from './tables'

export const method = defineMethod<'lengths', typeof OPTIONS, ModalResult>({
  id: 'modal',
  title: 'Modal analysis',
  purpose: 'Mean length and catch at age, year by year, from the modes that move through each season’s length samples.',
  family: 'Age composition',
  revision: 4,
  assumptions: [
    'Lengths within a group are normal or lognormal, and the gear does not distort them by selecting for size.',
    'Within a fishing year a group’s mean follows a constant, a line or a broken line, and never decreases.',
    'Fishing years are independent, and no growth curve ties their means together.',
    'Lengths give the order of the groups. Their absolute ages need outside knowledge.',
  ],
  references: [
    'Leigh, G. M. and Hearn, W. S. (2000). Changes in growth of juvenile southern bluefin tuna (Thunnus maccoyii): an analysis of length–frequency data from the Australian fishery. Marine and Freshwater Research 51.',
    'Macdonald, P. D. M. and Pitcher, T. J. (1979). Age-groups from size–frequency data: a versatile and efficient method of analyzing distribution mixtures. Journal of the Fisheries Research Board of Canada 36: 987–1001.',
    HAUL_REFERENCE,
  ],
  takes: ['lengths'],
  ownYears: true,
  provides: ['modes'],
  options: OPTIONS,
  tasks: [YEAR_TASK, FORMS_TASK, fitTask],
  run: runModal,
  summary: summaryOf,
  tables: tablesOf,
  figures: figuresOf,
  edit: editLines,
  actions: [
    {
      label: 'Compare model forms',
      help: 'Fits every standard deviation, distribution and likelihood to the same samples, and ranks them.',
      options: () => ({ compareForms: true }),
    },
  ],
})
