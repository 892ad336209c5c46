/** Opening, saving and closing the project, and the copy that is kept against a crash. */
import { defineStore } from 'pinia'
import { watch } from 'vue'
import type { Project, StoredResult } from '../../core/project/types'
import type { OpenedProject } from '../../host/host'
import { useDialogs } from './dialogs'
import { useDocument } from './document'
import { EMPTY_PROJECT } from './edits'
import { useFits } from './fits'
import { host } from './host'

/** Packing would hold up a drag, so the copy waits for a pause in the work, but steady work is copied too. */
const RECOVERY_MILLISECONDS = { pause: 2000, longest: 10_000 }

const titleOf = (fileName: string): string => fileName.replace(/\.yearclass$/i, '')

/** The build fits the sample's assessed stock. Without that file, its summary offers to. */
async function sampleResults(): Promise<Record<string, StoredResult | undefined>> {
  const [load] = Object.values(
    import.meta.glob<string>('../../../out/sample-results.json', { query: '?raw', import: 'default' }),
  )
  return load ? JSON.parse(await load()) : {}
}

export const useProjectFile = defineStore('project-file', () => {
  const document = useDocument()
  const dialogs = useDialogs()
  const fits = useFits()
  let recoveryTimer: number | undefined
  let recoveryDue: number | undefined

  const pack = (): Promise<Uint8Array> => host.work.start('packProject', { project: document.project }).done

  async function show(project: Project | undefined, title = '', token?: string, unsaved = false): Promise<void> {
    fits.stop()
    await host.adoptProject(token)
    host.work.clear()
    for (const [hash, bytes] of Object.entries(project?.files ?? {})) host.work.share(hash, bytes)
    const selected = project?.selected ?? project?.data[0]?.id
    dialogs.open = undefined
    document.load(project && { ...project, selected }, title, { hasFile: token !== undefined, unsaved })
  }

  async function save(saveAs = false): Promise<boolean> {
    const { stamp } = document
    const bytes = await dialogs.during('Saving…', pack())
    const name = await host.saveProject(bytes, { suggestedName: `${document.title}.yearclass`, saveAs })
    if (name === undefined) return false
    document.markSaved(titleOf(name), stamp)
    dialogs.tell(`Saved ${name}`)
    return true
  }

  /** Whether the open project may be put away: it is saved, or the user lets the changes go. */
  async function mayLeave(): Promise<boolean> {
    if (!document.unsaved) return true
    const title = `Save the changes to “${document.title}”?`
    const answer = await dialogs.ask(title, 'They will be lost if you do not.', ['Don’t save', 'Cancel', 'Save'])
    return answer === 'Save' ? save() : answer === 'Don’t save'
  }

  async function create(): Promise<void> {
    if (await mayLeave()) await show(EMPTY_PROJECT, 'Untitled')
  }

  async function close(): Promise<void> {
    if (await mayLeave()) await show(undefined)
  }

  async function openSample(): Promise<void> {
    if (!(await mayLeave())) return
    const opening = Promise.all([host.work.start('sampleProject', {}).done, sampleResults()])
    const [project, results] = await dialogs.during('Opening…', opening)
    const analyses = project.analyses.map((one) => (results[one.id] ? { ...one, result: results[one.id] } : one))
    await show({ ...project, analyses }, 'Sample project')
  }

  async function unpack(
    { name, bytes, token }: Omit<OpenedProject, 'token'> & { token?: string },
    unsaved = false,
  ): Promise<void> {
    const project = await dialogs.during('Opening…', host.work.start('unpackProject', { name, bytes }).done)
    await show(project, titleOf(name), token, unsaved)
  }

  async function open(recentId?: string): Promise<void> {
    const file = (await mayLeave()) && (await host.openProject(recentId))
    if (file) await unpack(file)
  }

  async function openGiven(file: Parameters<typeof unpack>[0]): Promise<void> {
    if (await mayLeave()) await unpack(file)
  }

  async function quit(): Promise<void> {
    if (!(await mayLeave())) return
    window.clearTimeout(recoveryTimer)
    await host.keepRecovery()
    host.closeWindow()
  }

  async function recover(): Promise<void> {
    const left = await host.recoveredProject()
    if (!left) return
    await unpack(left, true)
    void dialogs.ask('Your unsaved work is back', 'Yearclass did not close properly. Save the project to keep it.', [
      'OK',
    ])
  }

  async function keepRecovery(): Promise<void> {
    recoveryDue = undefined
    const bytes = document.unsaved ? await pack() : undefined
    await host.keepRecovery(document.unsaved ? bytes : undefined)
  }

  watch(
    () => document.unsaved && document.project,
    (unsaved) => {
      if (!unsaved) return void host.keepRecovery()
      const { pause, longest } = RECOVERY_MILLISECONDS
      recoveryDue ??= performance.now() + longest
      window.clearTimeout(recoveryTimer)
      recoveryTimer = window.setTimeout(keepRecovery, Math.min(pause, recoveryDue - performance.now()))
    },
  )

  return { create, close, open, openGiven, openSample, save, quit, recover }
})
