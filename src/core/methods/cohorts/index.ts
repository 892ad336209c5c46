import { defineMethod } from '../../analysis/method'
import { analyse, type Analysis } from './analysis'
import { PROFILE } from './fit/profile'
import { DESCENT } from './fit/search'
import { OPTIONS } from './options'
import { figuresOf } from './report/figures'
import { summaryOf } from './report/summary'
import { tablesOf } from './report/tables'

export const method = defineMethod<'lengths' | 'ages', typeof OPTIONS, Analysis>({
  id: 'cohorts',
  title: 'Cohort model',
  purpose: 'Growth, mortality, selection and year-class strengths from dated length samples, and aged fish if any.',
  family: 'Growth',
  revision: 2,
  assumptions: [
    'Fish are born in one pulse a year, or two, at the same time each year.',
    'All year classes follow one von Bertalanffy curve, and fish differ in their own L∞.',
    'Natural mortality is the same at all sizes, and no fish leave or join the stock as they grow.',
    'Each gear selects by length in the same way all the time, and the main gear does the fishing.',
    'Year classes vary about a steady level: a steady trend in them would be taken for mortality.',
  ],
  references: [
    'Fournier, D. A., Sibert, J. R., Majkowski, J. and Hampton, J. (1990). MULTIFAN: a likelihood-based method for estimating growth parameters and age composition from multiple length frequency data sets. Canadian Journal of Fisheries and Aquatic Sciences.',
    'Rudd, M. B. and Thorson, J. T. (2018). Accounting for variable recruitment and fishing mortality in length-based stock assessments for data-limited fisheries. Canadian Journal of Fisheries and Aquatic Sciences.',
    'Somers, I. F. (1988). On a seasonally oscillating growth function. Fishbyte 6(1): 8–11.',
    'Lee, Y. and Nelder, J. A. (1996). Hierarchical generalized linear models. Journal of the Royal Statistical Society, Series B.',
    'Newey, W. K. and West, K. D. (1987). A simple, positive semi-definite, heteroskedasticity and autocorrelation consistent covariance matrix. Econometrica.',
  ],
  takes: ['lengths', 'ages'],
  several: true,
  needs: ['dates'],
  recommendedFor: 'growth from lengths',
  provides: ['growth', 'selection', 'mortality'],
  options: OPTIONS,
  tasks: [DESCENT, PROFILE],
  run: analyse,
  summary: summaryOf,
  tables: tablesOf,
  figures: figuresOf,
})
