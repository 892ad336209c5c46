/**
 * The likelihood of one group's increments (Francis 1988; Hearn and Polacheck 2003, equation 9). With μ the curve's
 * increment over the time at liberty δt plus its seasonal part, the density of an increment is
 *   (1 − p) Normal(μ + m, σ²(measurer) + σ²(process) δt + ν² μ²) + p / R,
 * where R is the range of the increments. Terms that the model lacks are zero.
 */
import { indices } from '../../numerics/descriptive'
import { LOG_ROOT_TWO_PI } from '../../numerics/distributions'
import type { Objective } from '../../numerics/objective'
import type { Fish } from './fish'
import type { Increments } from '../../growth/types'
import { errorParameters, type Form, type Model } from './model'

const TURN = 2 * Math.PI

/** Two running sums, so that neither addition waits for the other. */
function weightedDot(a: Float64Array, b: Float64Array, weights: Float64Array): number {
  let even = 0
  let odd = a.length % 2 ? a[0] * b[0] * weights[0] : 0
  for (let i = a.length % 2; i < a.length; i += 2) {
    even += a[i] * b[i] * weights[i]
    odd += a[i + 1] * b[i + 1] * weights[i + 1]
  }
  return even + odd
}

export class Likelihood {
  /** For each fish, as of the last evaluation: μ + m, its variance, and the probability that it is no outlier. */
  readonly expected: Float64Array
  readonly variance: Float64Array
  readonly trusted: Float64Array
  private readonly increments: Increments
  private readonly time: Float64Array
  private readonly ones: Float64Array
  /** For each fish: the slopes of its term in μ and in its mean, and the information about its mean. */
  private readonly pull: Float64Array
  private readonly meanPull: Float64Array
  private readonly precision: Float64Array
  /** The derivatives of the mean: in the kernel's parameters, then in u, w and m where the model has them. */
  private readonly columns: Float64Array[]
  /** The derivatives of those parameters in the searched ones, row by row. */
  private readonly chain: Float64Array[]
  private readonly work: Record<'kernel' | 'high' | 'low' | 'moved' | 'products', Float64Array>
  private readonly at: Record<'u' | 'm' | 'sigma' | 'process' | 'nu' | 'p', number>
  private readonly size: number
  /** How many errors of measurement there are. */
  private readonly sigmas: number

  constructor(
    private readonly fish: Fish,
    model: Model,
    private readonly form: Form,
  ) {
    const column = (): Float64Array => new Float64Array(fish.size)
    const names = [...form.parameters, ...errorParameters(model, 1)].map(({ name }) => name)
    const [u, m, process, nu, p] = ['u', 'm', 'sigmaProcess', 'nu', 'p'].map((name) => names.indexOf(name))
    const extra = (u < 0 ? 0 : 2) + (m < 0 ? 0 : 1)
    this.at = { u, m, sigma: form.parameters.length + extra, process, nu, p }
    this.size = names.length
    this.sigmas = model.sigmas.length
    this.expected = column()
    this.variance = column()
    this.trusted = column().fill(1)
    this.ones = column().fill(1)
    this.pull = column()
    this.meanPull = column()
    this.precision = column()
    this.time = fish.liberty.slice()
    this.increments = { mean: column(), slopes: indices(form.kernel.size).map(column), rate: column() }
    this.columns = [...this.increments.slopes, ...(u < 0 ? [] : [column(), column()]), ...(m < 0 ? [] : [this.ones])]
    this.chain = indices(this.at.sigma).map(() => new Float64Array(this.columns.length))
    for (let k = 0; k < extra; k++) this.chain[form.parameters.length + k][form.kernel.size + k] = 1
    const [kernel, high, low] = indices(3).map(() => new Float64Array(form.kernel.size))
    this.work = {
      kernel,
      high,
      low,
      moved: new Float64Array(this.size),
      products: new Float64Array(this.columns.length ** 2),
    }
  }

  /** Its `information` is Fisher's, without the small cross terms between mean and variance. */
  readonly objective: Objective = (values, gradient, information) => {
    gradient.fill(0)
    information?.fill(0)
    this.grow(values)
    const total = this.weigh(values, gradient, information)
    if (!Number.isFinite(total)) return Infinity
    this.differentiateForm(values)
    this.gather(gradient, information)
    return total
  }

  private grow(values: Float64Array): void {
    const { fish, time, form, increments, at } = this
    const { liberty, sine, cosine } = fish
    form.toKernel(values, this.work.kernel)
    if (at.u < 0) return form.kernel.fill(this.work.kernel, fish.length, time, increments)
    const [u, cos, sin] = [values[at.u], Math.cos(TURN * values[at.u + 1]), Math.sin(TURN * values[at.u + 1])]
    for (let i = 0; i < fish.size; i++) time[i] = liberty[i] + u * (sine[i] * cos - cosine[i] * sin)
    form.kernel.fill(this.work.kernel, fish.length, time, increments)
    const [byU, byW] = [this.columns[form.kernel.size], this.columns[form.kernel.size + 1]]
    for (let i = 0; i < fish.size; i++) {
      byU[i] = increments.rate[i] * (sine[i] * cos - cosine[i] * sin)
      byW[i] = -increments.rate[i] * u * TURN * (sine[i] * sin + cosine[i] * cos)
    }
  }

  /** The negative log-likelihood, with its derivatives in the variances and in p. */
  private weigh(values: Float64Array, gradient: Float64Array, information?: Float64Array): number {
    const { at, size, expected, variance, trusted, pull, meanPull, precision } = this
    const { increment, liberty, measurer, weight, range } = this.fish
    const { mean } = this.increments
    const m = at.m < 0 ? 0 : values[at.m]
    const process = at.process < 0 ? 0 : values[at.process]
    const nu = at.nu < 0 ? 0 : values[at.nu]
    const p = at.p < 0 ? 0 : values[at.p]
    const mixed = at.p >= 0
    const firstSigma = at.sigma
    const byTime = at.process >= 0
    const other = byTime ? at.process : at.nu
    const measured = this.sigmas > 0
    const stray = 1 / (range[1] - range[0])
    let total = 0
    let byOther = 0
    let aboutOther = 0
    // The variances of a run of fish of one weight are multiplied, to share one logarithm.
    let product = 1
    for (let i = 0; i < increment.length; i++) {
      const sigma = firstSigma + (measurer[i] | 0)
      const square = mean[i] * mean[i]
      const V = (measured ? values[sigma] : 0) + process * liberty[i] + nu * square
      if (!(V > 0)) return Infinity
      const inverse = 1 / V
      const z = (increment[i] - mean[i] - m) * inverse
      const distance = z * z * V
      let share = weight[i]
      if (!mixed) {
        total += share * (LOG_ROOT_TWO_PI + 0.5 * distance)
        product *= V
        if (i + 1 === weight.length || weight[i + 1] !== share || product < 1e-100 || product > 1e100) {
          total += 0.5 * share * Math.log(product)
          product = 1
        }
      } else {
        // The floor keeps the slope in p finite at p = 0, where a wild increment has no density at all.
        const normal = Math.max(1e-100 * stray, Math.exp(-LOG_ROOT_TWO_PI - 0.5 * distance) / Math.sqrt(V))
        const density = (1 - p) * normal + p * stray
        const byP = (normal - stray) / density
        total -= share * Math.log(density)
        gradient[at.p] += share * byP
        if (information) information[at.p * size + at.p] += share * byP * byP
        trusted[i] = ((1 - p) * normal) / density
        share *= trusted[i]
      }
      const byV = 0.5 * share * (1 - distance) * inverse
      const aboutV = 0.5 * share * inverse * inverse
      expected[i] = mean[i] + m
      variance[i] = V
      meanPull[i] = -share * z
      pull[i] = meanPull[i] + 2 * nu * mean[i] * byV
      precision[i] = share * inverse + 4 * nu * nu * square * aboutV
      if (measured) gradient[sigma] += byV
      const factor = byTime ? liberty[i] : square
      byOther += byV * factor
      aboutOther += aboutV * factor * factor
      if (!information || !measured) continue
      information[sigma * size + sigma] += aboutV
      if (other >= 0) information[other * size + sigma] += aboutV * factor
    }
    if (other < 0) return total
    gradient[other] = byOther
    if (!information) return total
    information[other * size + other] = aboutOther
    for (let sigma = firstSigma; sigma < firstSigma + this.sigmas; sigma++)
      information[sigma * size + other] = information[other * size + sigma]
    return total
  }

  /** The change of parameters is a few products, so differences are as exact as a formula and cost nothing. */
  private differentiateForm(values: Float64Array): void {
    const { form, chain } = this
    const { moved, high, low } = this.work
    moved.set(values)
    for (let j = 0; j < form.parameters.length; j++) {
      const step = 1e-5 * (form.parameters[j].scale ?? 1)
      moved[j] = values[j] + step
      form.toKernel(moved, high)
      moved[j] = values[j] - step
      form.toKernel(moved, low)
      moved[j] = values[j]
      for (let k = 0; k < high.length; k++) chain[j][k] = (high[k] - low[k]) / (2 * step)
    }
  }

  /** Sums over the fish for the parameters of the mean. */
  private gather(gradient: Float64Array, information?: Float64Array): void {
    const { columns, chain, size, ones } = this
    const { products } = this.work
    const width = columns.length
    for (let a = 0; a < width; a++) {
      const slope = weightedDot(columns[a], columns[a] === ones ? this.meanPull : this.pull, ones)
      for (let j = 0; j < chain.length; j++) gradient[j] += chain[j][a] * slope
      for (let b = 0; information && b <= a; b++) {
        products[a * width + b] = products[b * width + a] = weightedDot(columns[a], columns[b], this.precision)
      }
    }
    for (let j = 0; information && j < chain.length; j++) {
      for (let a = 0; a < width; a++) {
        if (chain[j][a] === 0) continue
        for (let k = 0; k < chain.length; k++) {
          for (let b = 0; b < width; b++)
            information[j * size + k] += chain[j][a] * products[a * width + b] * chain[k][b]
        }
      }
    }
  }
}
