import { HAUL_REFERENCE } from '../../analysis/haul-options'
import { defineMethod } from '../../analysis/method'
import { edit, figures } from './figures'
import { OPTIONS } from './options'
import { run } from './run'
import { summary } from './summary'
import { tables } from './tables'

export const method = defineMethod({
  id: 'catch-curve',
  title: 'Catch curve',
  purpose: 'Total mortality from the fall in numbers with length or age, with selection, F and the exploitation rate.',
  family: 'Mortality',
  revision: 3,
  assumptions: [
    'Recruitment has no trend, and Z is the same for all ages and years in the range.',
    'All fish in the range are equally likely to be caught.',
    'Lengths: every fish follows the growth curve, and the samples cover the year evenly.',
    'Ages: the aged fish are a random sample of the catch. If they were chosen by length, they serve as a key to the measured fish.',
  ],
  references: [
    'Pauly, D. (1983). Length-converted catch curves: a powerful tool for fisheries research in the tropics (part I). Fishbyte 1(2): 9–13.',
    'Sparre, P. and Venema, S. C. (1998). Introduction to tropical fish stock assessment. Part 1: manual. FAO Fisheries Technical Paper 306.1, revision 2.',
    'Chapman, D. G. and Robson, D. S. (1960). The analysis of a catch curve. Biometrics 16: 354–368.',
    'Smith, M. W., Then, A. Y., Wor, C., Ralph, G., Pollock, K. H. and Hoenig, J. M. (2012). Recommendations for catch-curve analysis. North American Journal of Fisheries Management 32: 956–967.',
    'Pauly, D. (1980). On the interrelationships between natural mortality, growth parameters, and mean environmental temperature in 175 fish stocks. Journal du Conseil 39: 175–192.',
    'Hoenig, J. M. (1983). Empirical use of longevity data to estimate mortality rates. Fishery Bulletin 82: 898–903.',
    'Then, A. Y., Hoenig, J. M., Hall, N. G. and Hewitt, D. A. (2015). Evaluating the predictive performance of empirical estimators of natural mortality rate using information on over 200 fish species. ICES Journal of Marine Science 72: 82–92.',
    HAUL_REFERENCE,
  ],
  takes: ['lengths', 'ages', 'numbersAtAge', 'table'],
  provides: ['selection', 'mortality'],
  options: OPTIONS,
  run,
  summary,
  tables,
  figures,
  edit,
})
