import { defineMethod } from '../../analysis/method'
import type { Table } from '../../analysis/outcome'
import { analyse, type Analysis, bootstrapped } from './analyse'
import { compareGroups, compareModels } from './comparisons'
import { figuresOf } from './figures'
import { OPTIONS } from './options'
import { summaryOf } from './summary'
import { lengthTable, strataTables } from './tables'
import { HAUL_REFERENCE } from '../../analysis/haul-options'
import { bootstrapAction } from '../../analysis/uncertainty-options'
import type { Finding } from '../../findings'
import { findingsOf } from './findings'
import { BOOTSTRAP } from './resampling'

interface Result {
  analysis: Analysis
  findings: Finding[]
  tests: Table[]
  models: Table[]
}

export const method = defineMethod({
  id: 'length-at-age',
  title: 'Growth from length at age',
  purpose:
    'Von Bertalanffy, Gompertz, logistic, Richards or straight growth from aged fish, with tests between groups.',
  family: 'Growth',
  revision: 3,
  assumptions: [
    'Ages are read without bias, and without error unless a CV is given.',
    'Among fish of one age, size decides which are caught or aged only in the ways allowed for.',
    'Hauls, or without them fish, are independent.',
    'Growth is the same in all the cohorts of a group.',
  ],
  references: [
    'Kimura, D. K. (1980). Likelihood methods for the von Bertalanffy growth curve. Fishery Bulletin 77: 765–776.',
    'Richards, F. J. (1959). A flexible growth function for empirical use. Journal of Experimental Botany 10: 290–301.',
    'Perreault, A. M. J., Zheng, N. and Cadigan, N. G. (2020). Estimation of growth parameters based on length-stratified age samples. Canadian Journal of Fisheries and Aquatic Sciences 77.',
    'Cope, J. M. and Punt, A. E. (2007). Admitting ageing error when fitting growth curves: an example using the von Bertalanffy growth function with random effects. Canadian Journal of Fisheries and Aquatic Sciences 64.',
    HAUL_REFERENCE,
  ],
  takes: ['ages'],
  provides: ['growth'],
  options: OPTIONS,
  tasks: [BOOTSTRAP],
  async run(inputs, options, context): Promise<Result> {
    const analysis = analyse(inputs, options)
    const result = {
      analysis,
      findings: findingsOf(analysis),
      tests: options.compareGroups ? compareGroups(analysis) : [],
      models: options.compareModels ? [compareModels(analysis)] : [],
    }
    if (options.bootstrap === 0) return result
    context.publish(result)
    const resampled = await bootstrapped(analysis, context)
    return { ...result, analysis: resampled, findings: findingsOf(resampled) }
  },
  summary: ({ analysis, findings, tests }) => summaryOf(analysis, findings, tests.length > 0),
  tables: ({ analysis, tests, models }) => [...models, ...tests, lengthTable(analysis), ...strataTables(analysis)],
  figures: ({ analysis }) => figuresOf(analysis),
  actions: [
    {
      label: 'Compare models',
      help: 'Fits five curves with three kinds of error, and ranks them by AIC.',
      options: () => ({ compareModels: true }),
    },
    bootstrapAction(1000),
  ],
})
