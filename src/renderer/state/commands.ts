/** What each command of the menus does, and when it can be used. */
import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { NamedBytes } from '../../core/data/import/types'
import { COMMANDS, type Command } from '../../host/commands'
import { useDialogs, type Dialog } from './dialogs'
import { useDocument } from './document'
import { duplicated, removed } from './edits'
import { useFits } from './fits'
import { host } from './host'
import { usePanes } from './panes'
import { useProjectFile } from './project-file'
import { useTheme } from './theme'
import { SUMMARY } from '../../core/project/types'

export function isTyping(): boolean {
  return window.document.activeElement?.matches('textarea, input:not([type=checkbox], [type=radio])') ?? false
}

export const useCommands = defineStore('commands', () => {
  const document = useDocument()
  const dialogs = useDialogs()
  const file = useProjectFile()
  const fits = useFits()
  const panes = usePanes()
  const theme = useTheme()

  async function importFiles(files: NamedBytes[], into?: string, assess = false): Promise<void> {
    if (files.length === 0) return
    if (!document.isOpen) await file.create()
    dialogs.open = { type: 'import', request: { files, into }, assess }
  }

  /** The data on show, or else all that there are; with none, files are asked for first. */
  async function assess(): Promise<void> {
    const all = document.project.data.map(({ id }) => id)
    if (all.length === 0) return importFiles(await host.pickDataFiles(), undefined, true)
    const shown = document.data ? [document.data.id] : document.analysis?.data
    show({ type: 'assess', data: shown?.length ? shown : (document.project.stocks?.at(-1)?.data ?? all) })
  }

  function remove(id: string): void {
    const name = (document.analysis ?? document.data)?.name
    document.edit('deletion', removed(document.project, id))
    dialogs.tell(`Deleted “${name}”. Undo brings it back.`)
  }

  /** Text that is not yet part of the project has its own undo. */
  function history(step: 'undo' | 'redo'): void {
    if (isTyping() && (document.renaming || window.document.querySelector('dialog[open]'))) {
      window.document.execCommand(step)
    } else if (!window.document.querySelector('dialog[open]')) document[step]()
  }

  const show = (dialog: Dialog): void => void (dialogs.open = dialog)
  const isOpen = (): boolean => document.isOpen
  const hasSelection = (): boolean => (document.analysis ?? document.data) !== undefined
  const selected = (): string => document.project.selected ?? ''

  const table: Record<Command, { run(): unknown; when?(): boolean }> = {
    new: { run: file.create },
    open: { run: () => file.open() },
    sample: { run: file.openSample },
    save: { run: () => file.save(), when: isOpen },
    saveAs: { run: () => file.save(true), when: isOpen },
    import: { run: async () => importFiles(await host.pickDataFiles()) },
    report: { run: () => show({ type: 'report' }), when: () => document.project.analyses.length > 0 },
    close: { run: file.close, when: isOpen },
    quit: { run: file.quit },
    undo: { run: () => history('undo'), when: isOpen },
    redo: { run: () => history('redo'), when: isOpen },
    rename: { run: () => (document.renaming = selected()), when: hasSelection },
    duplicate: { run: () => document.edit('duplicate', duplicated(document.project, selected())), when: hasSelection },
    delete: { run: () => remove(selected()), when: hasSelection },
    assess: { run: assess },
    summary: { run: () => document.select(SUMMARY), when: isOpen },
    newAnalysis: {
      run: () => show({ type: 'methods', data: document.data?.id ?? document.analysis?.data[0] }),
      when: isOpen,
    },
    updateAll: { run: fits.updateAll, when: () => fits.waiting > 0 },
    toggleTree: { run: () => panes.toggle('tree'), when: isOpen },
    toggleSettings: { run: () => panes.toggle('settings'), when: isOpen },
    themeSystem: { run: () => theme.choose('system') },
    themeLight: { run: () => theme.choose('light') },
    themeDark: { run: () => theme.choose('dark') },
    manual: { run: () => show({ type: 'manual' }) },
    about: { run: () => show({ type: 'about' }) },
  }

  const enabled = computed(() => (Object.keys(COMMANDS) as Command[]).filter((name) => table[name].when?.() ?? true))

  async function run(command: Command): Promise<void> {
    const blocked = window.document.querySelector('dialog[open]') && !['undo', 'redo', 'quit'].includes(command)
    if (blocked || !enabled.value.includes(command)) return
    // A value still being typed belongs in what is saved.
    if (isTyping() && !['undo', 'redo'].includes(command)) (window.document.activeElement as HTMLElement).blur()
    await table[command].run()
  }

  return { enabled, run, importFiles }
})
