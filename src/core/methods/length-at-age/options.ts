import { MODEL_OPTIONS } from '../../analysis/groups'
import { UNCERTAINTY_OPTIONS } from '../../analysis/uncertainty-options'
import type { Options, Values } from '../../analysis/option-types'
import { MAX_AGE_OPTION } from '../../analysis/age-checks'
import { HAUL_OPTIONS } from '../../analysis/haul-options'
import { SELECTION_OPTIONS } from '../../analysis/life-options'

const { splitAt, compareGroups, fix, equal } = MODEL_OPTIONS
const { selection, sl50, sl95 } = SELECTION_OPTIONS

export const OPTIONS = {
  curve: {
    type: 'choice',
    label: 'Curve',
    default: 'vb',
    choices: [
      { value: 'vb', label: 'von Bertalanffy' },
      { value: 'gompertz', label: 'Gompertz' },
      { value: 'logistic', label: 'Logistic' },
      { value: 'richards', label: 'Richards' },
      { value: 'linear', label: 'Straight line' },
    ],
    help: 'Gompertz and logistic curves are S-shaped, and their t₀ is the age of fastest growth. Richards holds the first three, through its shape D.',
  },
  error: {
    type: 'choice',
    label: 'Errors',
    default: 'constant',
    choices: [
      { value: 'constant', label: 'Constant (least squares)' },
      { value: 'length', label: 'Changing with length' },
      { value: 'lognormal', label: 'Lognormal' },
    ],
    help: 'How fish of one age spread about the curve: with one SD, with an SD that is a power of the expected length, or with one SD of log length.',
  },
  seasonal: {
    type: 'boolean',
    label: 'Seasonal growth',
    default: false,
    help: 'A yearly cycle of amplitude u, fastest at time of year w. It needs the date on which each fish was caught.',
  },
  useDates: {
    type: 'boolean',
    section: 'Ages',
    label: 'Count whole ages to the date of capture',
    help: 'Adds the time since the last birthday to each whole age. It is proposed when the lengths then fit clearly better.',
  },
  birthMonth: {
    type: 'number',
    section: 'Ages',
    label: 'Month of the birthday',
    integer: true,
    min: 1,
    max: 12,
    help: 'Whole ages go up by one on the first of this month. The time from then to each fish’s capture is added to its age.',
    placeholder: 'proposed from the data',
  },
  birthSpread: {
    type: 'number',
    section: 'Ages',
    label: 'Spread of the birthday',
    unit: 'months',
    min: 0,
    max: 3,
    help: 'The SD of the day on which a reading goes up. Fish caught near it get the likelier of two ages. It is 0 if you give only the month.',
    placeholder: 'proposed from the data',
  },
  ...MAX_AGE_OPTION,
  ageingError: {
    type: 'link',
    provides: 'ageingError',
    section: 'Ages',
    label: 'Ageing error from',
    help: 'A comparison of age readers, whose CV is used.',
    placeholder: 'none, or typed in',
  },
  ageingCv: {
    type: 'number',
    section: 'Ages',
    when: { ageingError: [''] },
    label: 'CV of age readings',
    min: 0,
    max: 0.5,
    help: 'The SD of one reading over the age: 0.1 for 10%.',
    placeholder: 'ages are exact',
  },
  stratified: {
    type: 'boolean',
    section: 'Sampling',
    label: 'Aged fish were chosen by length',
    help: 'Corrects for the share of each length class that was aged. It is proposed when the unaged fish show that this share depends on length.',
  },
  strataWidth: {
    type: 'number',
    section: 'Sampling',
    label: 'Width of those length classes',
    unit: '{length}',
    above: 0,
    help: 'The classes from each of which a set number of fish was aged.',
    placeholder: 'proposed from the data',
  },
  measured: {
    type: 'data',
    kind: 'lengths',
    section: 'Sampling',
    label: 'Measured fish',
    help: 'All the fish that were measured, the aged ones among them, if they are in another file.',
    placeholder: 'the unaged fish of the same file',
  },
  minLength: {
    type: 'number',
    section: 'Sampling',
    label: 'Minimum size',
    unit: '{length}',
    above: 0,
    help: 'Smaller fish could not be in the sample, so only the largest of the young ones are. Any that are there are left out.',
    placeholder: 'none',
  },
  selection: { ...selection, section: 'Sampling', placeholder: 'none, or typed in' },
  sl50: { ...sl50, section: 'Sampling', placeholder: 'all sizes alike' },
  sl95: { ...sl95, section: 'Sampling', placeholder: 'all sizes alike' },
  ...HAUL_OPTIONS,
  ...MODEL_OPTIONS,
  splitAt: { ...splitAt, help: 'Years that each begin a new period, by the date of capture.' },
  compareGroups: {
    ...compareGroups,
    default: true,
    help: 'Shares each parameter of the curve in turn, and then all of them, with likelihood ratio tests (Kimura 1980).',
  },
  fix: {
    ...fix,
    help: 'Parameters held at a value: t0=0, or Linf@female=80 for one group.',
    placeholder: 'such as t0=0',
  },
  equal: {
    ...equal,
    help: 'A parameter tied between some of the groups: K@north=K@south.',
    placeholder: 'such as K@north=K@south',
  },
  ...UNCERTAINTY_OPTIONS,
  compareModels: {
    type: 'boolean',
    section: 'Compare',
    label: 'Compare curves and errors',
    default: false,
    help: 'Fits each of the five curves with each kind of error, and ranks them by AIC.',
  },
} as const satisfies Options

export type AgeValues = Values<typeof OPTIONS>
