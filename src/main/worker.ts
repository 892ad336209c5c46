import { randomUUID } from 'node:crypto'
import type { Outcome } from '../core/analysis/outcome'
import type { Figure } from '../core/figures/types'
import type { JobName } from '../core/work/jobs'
import type { FromWorker, ToWorker } from '../core/work/messages'
import { changeText, figureIn, type FigureText, type FitText, type Held, inResult, toText } from '../host/outcome-text'
import { serve } from '../worker/serve'
import { warmUp } from '../worker/warm-up'

/** A worker has one job at a time. */
let job: JobName | undefined
/** The last outcome sent, for as long as the window says that it holds it too. */
let held: Held | undefined
const warming = process.argv.includes('--rehearse') ? warmUp() : undefined

function fitText(outcome: Outcome): FitText {
  const change = changeText(held?.outcome, outcome)
  held = { name: randomUUID(), outcome }
  return { name: held.name, change }
}

const figureText = (figure: Figure): FigureText => ({
  id: figure.id,
  change: changeText(figureIn(held, figure.id), figure),
})

function outgoing(message: FromWorker): unknown {
  if (message.type === 'partial') return { ...message, outcome: changeText(held?.outcome, message.outcome) }
  if (message.type === 'preview') return { ...message, figure: figureText(message.figure) }
  if (message.type !== 'done') return message
  if (job === 'inspect' || job === 'view') warming?.idle()
  const result = job === 'fit' ? fitText(message.result as Outcome) : inResult(job, message.result, toText)
  return { ...message, result }
}

function note(message: ToWorker): void {
  if (message.type === 'start' || message.type === 'chunk') warming?.busy()
  if (message.type !== 'start') return
  job = message.name
  if (job === 'fit' && (message.args as { held?: string }).held !== held?.name) held = undefined
}

serve({
  post: (message) => process.parentPort.postMessage(outgoing(message as FromWorker)),
  listen: (receive) =>
    process.parentPort.on('message', ({ data }: { data: ToWorker }) => {
      note(data)
      receive(data)
    }),
})
