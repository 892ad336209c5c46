/** The Host of the desktop: each call goes over the bridge to the main process. */
import { Cancelled, errorOf } from '../../core/errors'
import type { JobName, Listeners, ResultOf, Work } from '../../core/work/jobs'
import type { Bridge, Reply } from '../../host/bridge'
import type { Host } from '../../host/host'
import {
  figureIn,
  type FigureText,
  type FitText,
  fromChangeText,
  fromText,
  type Held,
  inArgs,
  inResult,
  toText,
} from '../../host/outcome-text'
import { omitShared } from '../../host/shared-files'

async function valueOf<Value>(pending: Reply<Value> | Promise<Reply<Value>>): Promise<Value> {
  const reply = await pending
  if ('failure' in reply) throw errorOf(reply.failure)
  return reply.value
}

function workOver(bridge: Bridge): Work {
  const listening = new Map<number, Listeners & { held?: Held }>()
  const shared = new Set<string>()
  let lastId = 0
  let lastFit: Held | undefined
  bridge.onJobNews(({ id, progress, partial, preview }) => {
    const job = listening.get(id)
    if (progress) job?.progress?.(progress)
    if (partial) job?.partial?.(fromChangeText(job.held?.outcome, partial as string))
    const figure = preview as FigureText | undefined
    if (figure) job?.preview?.(fromChangeText(figureIn(job.held, figure.id), figure.change))
  })

  async function run(id: number, name: JobName, args: object, held?: Held): Promise<unknown> {
    if (name !== 'fit')
      return inResult(name, await valueOf(bridge.runJob(id, name, inArgs(omitShared(args, shared), toText))), fromText)
    const fit = (await valueOf(bridge.runJob(id, name, { ...args, held: held?.name }))) as FitText
    lastFit = { name: fit.name, outcome: fromChangeText(held?.outcome, fit.change) }
    return lastFit.outcome
  }

  return {
    share(hash, bytes) {
      if (!shared.has(hash)) void valueOf(bridge.shareFile(hash, bytes))
      shared.add(hash)
    },
    clear() {
      shared.clear()
      lastFit = undefined
      void valueOf(bridge.clearFiles())
    },
    start(name, args, listeners = {}) {
      const id = ++lastId
      listening.set(id, { ...listeners, held: lastFit })
      let refuse: (error: Error) => void
      const done = new Promise((resolve, reject) => {
        refuse = reject
        run(id, name, args, lastFit).then(resolve, reject)
      })
      const forget = (): boolean => listening.delete(id)
      done.then(forget, forget)
      // A result that is already on its way must not arrive after the cancel.
      const cancel = (): void => {
        if (forget()) void bridge.cancelJob(id)
        refuse(new Cancelled())
      }
      return { done: done as Promise<ResultOf<typeof name>>, cancel }
    },
  }
}

export function desktopHost(bridge: Bridge): Host {
  return {
    kind: 'desktop',
    work: workOver(bridge),
    pickDataFiles: () => valueOf(bridge.pickDataFiles()),
    openProject: (recentId) => valueOf(bridge.openProject(recentId)),
    adoptProject: (token) => valueOf(bridge.adoptProject(token)),
    saveProject: (bytes, options) => valueOf(bridge.saveProject(bytes, options)),
    keepRecovery: (bytes) => valueOf(bridge.keepRecovery(bytes)),
    recoveredProject: () => valueOf(bridge.recoveredProject()),
    recentProjects: () => valueOf(bridge.recentProjects()),
    exportFiles: (files) => valueOf(bridge.exportFiles(files)),
    copy: (content) => valueOf(bridge.copy(content)),
    preferences: () => valueOf(bridge.preferences()),
    setPreferences: (preferences) => valueOf(bridge.setPreferences(preferences)),
    setWindowState: (state) => void valueOf(bridge.setWindowState(state)),
    closeWindow: () => void valueOf(bridge.closeWindow()),
    onCommand(listener) {
      // Leaving the bridge's call first lets the window report a failure as it does any other.
      bridge.onCommand((command) => void Promise.resolve(command).then(listener))
    },
    onOpenRequest(listener) {
      bridge.onOpenRequest((reply) => void valueOf(reply).then(listener))
      void valueOf(bridge.awaitOpenRequests())
    },
  }
}
