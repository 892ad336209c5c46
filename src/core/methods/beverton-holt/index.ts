import { GROWTH_DRAWS, growthFindings } from '../../present/carried-error'
import { draggedOnHistogram } from '../../present/class-range'
import { groupsOf } from '../../analysis/groups'
import { GROWTH_ERROR_OPTIONS, GROWTH_OPTIONS, growthDraws, growthInput } from '../../analysis/growth-input'
import { growthTerms } from '../../population/growth-terms'
import { classesOfMeans, LPRIME_OPTION, meanLengthsOf } from '../../population/mean-lengths'
import { BY_OPTION, groupsWithFish, SAMPLE_SIZE_OPTION } from '../../analysis/strata'
import { defineMethod } from '../../analysis/method'
import { HAUL_OPTIONS, HAUL_REFERENCE } from '../../analysis/haul-options'
import { CLASS_OPTIONS, withClasses } from '../../analysis/plus-group'
import { figures } from './figures'
import { groupFindings } from './findings'
import { fitGroup, type Result } from './model'
import { summary, tables } from './tables'

export const method = defineMethod({
  id: 'beverton-holt',
  title: 'Beverton–Holt Z from mean length',
  purpose: 'Total mortality and mean size, year by year, from the mean length of the fully selected fish.',
  family: 'Mortality',
  revision: 3,
  assumptions: [
    'Recruitment and mortality have been constant for the lifetime of the fish sampled.',
    'All fish above L′ are equally likely to be caught, and die at the same rate.',
    'Every fish follows the growth curve, and the samples cover the year evenly.',
  ],
  references: [
    'Beverton, R. J. H. and Holt, S. J. (1956). A review of methods for estimating mortality rates in exploited fish populations, with special reference to sources of bias in catch sampling. Rapports et Procès-verbaux des Réunions, Conseil International pour l’Exploration de la Mer 140: 67–83.',
    HAUL_REFERENCE,
  ],
  takes: ['lengths', 'meanLengths'],
  options: {
    ...GROWTH_OPTIONS,
    ...LPRIME_OPTION,
    ...CLASS_OPTIONS,
    ...BY_OPTION,
    ...GROWTH_ERROR_OPTIONS,
    ...HAUL_OPTIONS,
    ...SAMPLE_SIZE_OPTION,
  },

  run({ data: [given], links }, options, context): Result {
    const growth = growthInput(options, links.growth, given, { wholeStock: true })
    const draws = growthDraws(growth, GROWTH_DRAWS, context.random('growth'))
    const { data, plus, ...classed } = classesOfMeans(given, options)
    const split =
      data.kind === 'lengths'
        ? groupsWithFish(data, options.by)
        : { groups: groupsOf(data, { by: options.by, splitAt: [] }), findings: [] }
    const groups = split.groups.map(({ name, data: own }) => {
      const means = meanLengthsOf(own, { ...options, plus }, growth)
      const fit = fitGroup(
        name,
        means,
        draws.map((draw) => growthTerms(draw, means.Lprime)),
      )
      return { ...fit, findings: groupFindings(fit, own, options.sampleSize) }
    })
    const from = options.from === undefined && groups.length === 1 && { from: groups[0].Lprime }
    return {
      groups,
      growth,
      draws: draws.length,
      unit: data.unit,
      proposed: { ...classed.proposed, ...from },
      findings: [...growthFindings(growth, draws), ...classed.findings, ...split.findings],
    }
  },
  summary,
  tables,
  figures,
  edit: (gesture, _options, outcome) => withClasses(draggedOnHistogram(gesture, outcome), outcome),
})
