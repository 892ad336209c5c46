/**
 * The likelihood of a tagged fish, integrated over its unknown age at release (Laslett, Eveson and Polacheck 2002).
 * The rule is the trapezoid in log age, on a grid that is centred on the fish's own mode and walks outward until the
 * integrand vanishes. Unlike Gauss–Hermite nodes, it follows the long tail of an old fish and the steps that seasons make.
 */
import { LOG_ROOT_TWO_PI } from '../../numerics/distributions'
import { decay } from '../../numerics/elementary'
import { AT, type Model, SHAPE_NAMES, shapeOf } from './model'
import type { TagReturn } from './sample'
import { type Shape, SHAPE_WIDTH } from '../../growth/types'

const TURN = 2 * Math.PI
/** The most nodes on each side of the centre, whose index this also is. */
const REACH = 400
/** The walk ends this far below the highest logarithm. */
const DEPTH = 13
/** The step keeps the rule's relative error near exp(−ACCURACY) or below. */
const ACCURACY = 12
/** With seasons, nodes are at most this many years apart. */
const SEASON_STEP = 0.4
/** A fish whose best age leaves it this far below a perfect fit may have another age that suits it, far away. */
const ODD = 10
/** A sharp turn in the curve adds an error of its own, but from a smaller start. */
const TURN_ACCURACY = 7

export class ReleaseAge {
  private values: Float64Array = new Float64Array(0)
  private shape!: Shape
  private readonly releases: Float64Array
  private readonly recaptures: Float64Array
  private readonly liberties: Float64Array
  private readonly dates: Float64Array
  /** Where in `values` the σ of each recapture is. */
  private readonly sigmaPlaces: Int32Array
  /** Each fish's grid is kept while it serves, so the integral is smooth in the parameters. A step of 0 is no grid. */
  private readonly centres: Float64Array
  private readonly steps: Float64Array
  private readonly logs = new Float64Array(2 * REACH + 1)
  private readonly ages = new Float64Array(2 * REACH + 1)
  /** Growing time at release, which seasons put ahead of or behind the age. */
  private readonly times = new Float64Array(2 * REACH + 1)
  private readonly birthSines = new Float64Array(2 * REACH + 1)
  private readonly shapes = new Float64Array(2 * SHAPE_WIDTH * (2 * REACH + 1))
  /** The fish in hand, and its grid. They start as fractions so that the engine stores them as such from the first. */
  private release = 0.5
  private recapture = 0.5
  private liberty = 0.5
  private recaptureVariance = 0.5
  private seasonal = false
  private amplitude = 0.5
  private phase = 0.5
  private growingTime = 0.5
  private releaseSine = 0.5
  private recaptureSine = 0.5
  private centre = 0.5
  private step = 0.5
  private first = 0
  private last = 0
  private peak = 0

  constructor(
    private readonly model: Model,
    tags: TagReturn[],
  ) {
    this.releases = Float64Array.from(tags, ({ release }) => release)
    this.recaptures = Float64Array.from(tags, ({ recapture }) => recapture)
    this.liberties = Float64Array.from(tags, ({ liberty }) => liberty)
    this.dates = Float64Array.from(tags, ({ date }) => (model.seasonal ? date : NaN))
    const firstMeasurer = AT.shape + SHAPE_NAMES[model.curve].length
    this.sigmaPlaces = Int32Array.from(tags, ({ measurer }) => (measurer < 0 ? AT.sigmaTag : firstMeasurer + measurer))
    this.centres = new Float64Array(tags.length)
    this.steps = new Float64Array(tags.length)
  }

  use(values: Float64Array): void {
    this.values = values
    this.shape = shapeOf(this.model.curve, values)
  }

  /** The logarithm of the integrand, less its constants. */
  private visit(node: number, age: number): number {
    const { values, shape, shapes, amplitude, recaptureVariance } = this
    const logAge = this.centre + (node - REACH) * this.step
    const time = (this.ages[node] = age) + shape.origin
    const start = this.seasonal ? time - amplitude * (this.birthSines[node] = Math.sin(this.phase - TURN * time)) : time
    const row = 2 * SHAPE_WIDTH * node
    this.times[node] = start + amplitude * this.releaseSine
    shape.at(this.times[node], shapes, row)
    shape.at(this.times[node] + this.growingTime, shapes, row + SHAPE_WIDTH)
    const f1 = shapes[row]
    const f2 = shapes[row + SHAPE_WIDTH]
    const r1 = this.release - values[AT.Linf] * f1
    const r2 = this.recapture - values[AT.Linf] * f2
    const spread = values[AT.sdLinf] * values[AT.sdLinf]
    const releaseVariance = values[AT.sigmaTag] * values[AT.sigmaTag]
    const determinant =
      spread * (f1 * f1 * recaptureVariance + f2 * f2 * releaseVariance) + releaseVariance * recaptureVariance
    const cross = r1 * f2 - r2 * f1
    const distance = (spread * cross * cross + r1 * r1 * recaptureVariance + r2 * r2 * releaseVariance) / determinant
    const z = (logAge - values[AT.meanLogAge]) / values[AT.sdLogAge]
    return (this.logs[node] = -0.5 * (distance + Math.log(determinant) + z * z))
  }

  /** Walks at least `least` nodes each way; false if it runs out of nodes. */
  private walk(least: number): boolean {
    let highest = this.visit(REACH, Math.exp(this.centre))
    this.peak = REACH
    for (let way = -1; way <= 1; way += 2) {
      const ratio = Math.exp(way * this.step)
      let node = REACH
      for (let taken = 1; taken <= REACH; taken++) {
        node += way
        const log = this.visit(node, this.ages[node - way] * ratio)
        if (log > highest) {
          highest = log
          this.peak = node
        } else if (taken >= least && !(log > highest - DEPTH)) break
      }
      if (way < 0) this.first = node
      else this.last = node
    }
    return this.first > 0 && this.last < 2 * REACH
  }

  /** The square of the step over the longest step that is accurate. A bend c at depth d costs exp(−d − 2π² / c). */
  private coarseness(): number {
    const { logs, peak } = this
    let worst = 0
    for (let node = this.first + 1; node < this.last; node++) {
      const bend = Math.abs(logs[node - 1] - 2 * logs[node] + logs[node + 1])
      worst = Math.max(worst, bend * (ACCURACY - logs[peak] + logs[node]))
    }
    const seasonal = this.amplitude === 0 ? 0 : (this.step * Math.min(30, this.ages[peak])) / SEASON_STEP
    return Math.max(worst / (2 * Math.PI * Math.PI), seasonal ** 2, this.turnCoarseness() ** 2)
  }

  /** A turn at rate β, crossed in a step of h years at depth d, costs in proportion to exp(−d − 2π² / (β h)). */
  private turnCoarseness(): number {
    const {
      logs,
      times,
      shape: { turn },
    } = this
    if (!turn) return 0
    let worst = 0
    for (let node = this.first; node < this.last; node++) {
      const ahead = turn[0] - times[node]
      const years = times[node + 1] - times[node]
      if (!(ahead >= 0 && ahead < years) && !(ahead >= this.growingTime && ahead < this.growingTime + years)) continue
      worst = Math.max(worst, years * (TURN_ACCURACY - logs[this.peak] + Math.max(logs[node], logs[node + 1])))
    }
    return (worst * turn[1]) / (2 * Math.PI * Math.PI)
  }

  /** How far the integrand's peak lies below that of a fish of typical age whose lengths are exactly as expected. */
  private oddness(): number {
    const { values, shapes, recaptureVariance } = this
    const f1 = shapes[2 * SHAPE_WIDTH * this.peak]
    const f2 = shapes[(2 * this.peak + 1) * SHAPE_WIDTH]
    const releaseVariance = values[AT.sigmaTag] * values[AT.sigmaTag]
    const spread = values[AT.sdLinf] * values[AT.sdLinf] * (f1 * f1 * recaptureVariance + f2 * f2 * releaseVariance)
    return -this.logs[this.peak] - 0.5 * Math.log(spread + releaseVariance * recaptureVariance)
  }

  /** The standard deviations of log age beyond which the lognormal alone rules out a rival to the peak. */
  private possibleReach(): number {
    return Math.min(30, Math.sqrt(2 * (this.oddness() + ODD)))
  }

  private layGrid(index: number, recaptureVariance: number): void {
    const { values } = this
    this.release = this.releases[index]
    this.recapture = this.recaptures[index]
    this.liberty = this.liberties[index]
    this.recaptureVariance = recaptureVariance
    this.seasonal = !Number.isNaN(this.dates[index])
    this.amplitude = this.seasonal ? values[AT.u] / TURN : 0
    if (this.seasonal) {
      this.phase = TURN * ((this.dates[index] % 1) - values[AT.w])
      this.releaseSine = Math.sin(this.phase)
      this.recaptureSine = Math.sin(this.phase + TURN * this.liberty)
    }
    this.growingTime = this.liberty + this.amplitude * (this.recaptureSine - this.releaseSine)
    this.centre = this.centres[index]
    this.step = this.steps[index]
    const sd = values[AT.sdLogAge]
    if (!(
      this.step > 0 &&
      this.walk(1) &&
      Math.abs(this.peak - REACH) * this.step <= Math.max(sd, 4 * this.step) &&
      this.oddness() < ODD
    )) {
      this.centre = values[AT.meanLogAge]
      this.step = sd / 2
      this.walk(10)
      const needed = 2 * this.possibleReach()
      if (needed > Math.min(REACH - this.first, this.last - REACH)) this.walk(needed)
    }
    let coarseness = this.coarseness()
    for (let pass = 0; pass < 8 && coarseness > 1; pass++) {
      const { step, logs } = this
      // The finer grid must still reach every hump that the coarser one saw.
      let reach = 0
      for (let node = this.first; node <= this.last; node++) {
        if (logs[node] > logs[this.peak] - DEPTH) reach = Math.max(reach, Math.abs(node - this.peak) * step)
      }
      this.centre += (this.peak - REACH) * step
      this.step = Math.max(step * Math.max(0.05, Math.sqrt(0.7 / coarseness)), (2 * reach) / REACH)
      this.walk(reach / this.step)
      coarseness = this.step < step ? this.coarseness() : 1
    }
    this.centres[index] = this.centre + (this.peak - REACH) * this.step
    this.steps[index] = coarseness < 0.4 ? this.step * Math.min(3, Math.sqrt(0.7 / coarseness)) : this.step
  }

  /** The fish's log-likelihood. `score` receives its slope in each parameter. */
  logLikelihood(index: number, score: Float64Array): number {
    const { values, shape, shapes, logs } = this
    const place = this.sigmaPlaces[index]
    const s1 = values[AT.sigmaTag] * values[AT.sigmaTag]
    const s2 = values[place] * values[place]
    this.layGrid(index, s2)
    const { phase, amplitude, seasonal } = this
    const Linf = values[AT.Linf]
    const spread = values[AT.sdLinf] * values[AT.sdLinf]
    const releaseCosine = seasonal ? Math.cos(phase) : 0
    const recaptureCosine = seasonal ? Math.cos(phase + TURN * this.liberty) : 0
    const highest = logs[this.peak]
    let total = 0
    score.fill(0)
    for (let node = this.first; node <= this.last; node++) {
      if (!(logs[node] > highest - DEPTH)) continue
      const share = decay(highest - logs[node])
      const one = 2 * SHAPE_WIDTH * node
      const two = one + SHAPE_WIDTH
      const f1 = shapes[one]
      const f2 = shapes[two]
      const r1 = this.release - Linf * f1
      const r2 = this.recapture - Linf * f2
      const inverse = 1 / (spread * (f1 * f1 * s2 + f2 * f2 * s1) + s1 * s2)
      const cross = spread * (r1 * f2 - r2 * f1)
      // p is the inverse covariance times the residuals, and g the same times f.
      const p1 = (s2 * r1 + f2 * cross) * inverse
      const p2 = (s1 * r2 - f1 * cross) * inverse
      const g1 = f1 * s2 * inverse
      const g2 = f2 * s1 * inverse
      const along = p1 * f1 + p2 * f2
      const byF1 = share * (Linf * p1 + spread * (p1 * along - g1))
      const byF2 = share * (Linf * p2 + spread * (p2 * along - g2))
      const z = (this.centre + (node - REACH) * this.step - values[AT.meanLogAge]) / values[AT.sdLogAge]
      total += share
      score[AT.Linf] += share * along
      score[AT.sdLinf] += share * values[AT.sdLinf] * (along * along - f1 * g1 - f2 * g2)
      score[AT.sigmaTag] += share * values[AT.sigmaTag] * (p1 * p1 - (spread * f2 * f2 + s2) * inverse)
      score[place] += share * values[place] * (p2 * p2 - (spread * f1 * f1 + s1) * inverse)
      score[AT.meanLogAge] += (share * z) / values[AT.sdLogAge]
      score[AT.sdLogAge] += (share * (z * z - 1)) / values[AT.sdLogAge]
      const byTime1 = byF1 * shapes[one + 1]
      const byTime2 = byF2 * shapes[two + 1]
      let byOrigin = byTime1 + byTime2
      if (seasonal) {
        const sine = this.birthSines[node]
        const cosine = Math.cos(phase - TURN * (this.ages[node] + shape.origin))
        score[AT.u] += (byTime1 * (this.releaseSine - sine) + byTime2 * (this.recaptureSine - sine)) / TURN
        score[AT.w] -= values[AT.u] * (byTime1 * (releaseCosine - cosine) + byTime2 * (recaptureCosine - cosine))
        byOrigin *= 1 + TURN * amplitude * cosine
      }
      for (let k = 0; k < shape.count; k++) {
        score[AT.shape + k] +=
          byF1 * shapes[one + 2 + k] + byF2 * shapes[two + 2 + k] + byOrigin * shape.originSlopes[k]
      }
    }
    for (let k = 0; k < score.length; k++) score[k] /= total
    return highest + Math.log((total * this.step) / values[AT.sdLogAge]) - 3 * LOG_ROOT_TWO_PI
  }

  private expected(of: (node: number) => number): number {
    let [total, weighted] = [0, 0]
    for (let node = this.first; node <= this.last; node++) {
      const share = Math.exp(this.logs[node] - this.logs[this.peak])
      total += share
      if (share > 0) weighted += share * of(node)
    }
    return weighted / total
  }

  /**
   * The fish's expected years since t₀ at release, from both lengths (`time`) and from the first alone (`foretold`),
   * and by how many standard deviations it outgrew what the first foretold.
   */
  fitted(index: number): { time: number; foretold: number; residual: number } {
    const { values, shapes } = this

    const [Linf, spread] = [values[AT.Linf], values[AT.sdLinf] ** 2]
    const [s1, s2] = [values[AT.sigmaTag] ** 2, values[this.sigmaPlaces[index]] ** 2]
    this.layGrid(index, s2)
    const time = this.expected((node) => this.ages[node]) + this.shape.origin
    // So vague a recapture length leaves the age to the release length alone.
    this.layGrid(index, (1e4 * this.model.size) ** 2)
    const moments = (node: number): [mean: number, variance: number] => {
      const [f1, f2] = [shapes[2 * SHAPE_WIDTH * node], shapes[(2 * node + 1) * SHAPE_WIDTH]]
      const gain = spread / (spread * f1 * f1 + s1)
      return [f2 * (Linf + gain * f1 * (this.release - Linf * f1)), f2 * f2 * gain * s1 + s2]
    }
    const mean = this.expected((node) => moments(node)[0])
    const variance = this.expected((node) => (moments(node)[0] - mean) ** 2 + moments(node)[1])
    const foretold = this.expected((node) => this.ages[node]) + this.shape.origin
    return { time, foretold, residual: (this.recapture - mean) / Math.sqrt(variance) }
  }
}
