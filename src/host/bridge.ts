/** What crosses between the window and the main process. */
import type { Failure } from '../core/errors'
import type { Progress } from '../core/work/jobs'
import type { Command } from './commands'
import type { Host, OpenedProject, WindowState } from './host'

type FromHost = Omit<Host, 'kind' | 'work' | 'setWindowState' | 'closeWindow' | 'onCommand' | 'onOpenRequest'>

export interface Calls extends FromHost {
  setWindowState(state: WindowState): void
  closeWindow(): void
  /** The window is ready for projects that the system asks to have opened. */
  awaitOpenRequests(): void
  shareFile(hash: string, bytes: Uint8Array): void
  clearFiles(): void
  runJob(id: number, name: string, args: unknown): Promise<unknown>
  cancelJob(id: number): void
}

/** An error loses its class on the way, so it travels as data. */
export type Reply<Value> = { value: Value } | { failure: Failure }

export interface Events {
  command: Command
  openRequest: Reply<OpenedProject>
  /** `partial` and `preview` are told by how they differ from the outcome that the window held. */
  jobNews: { id: number; progress?: Progress; partial?: unknown; preview?: unknown }
}

export type Bridge = {
  [Name in keyof Calls]: (...args: Parameters<Calls[Name]>) => Promise<Reply<Awaited<ReturnType<Calls[Name]>>>>
} & {
  [Name in keyof Events as `on${Capitalize<Name>}`]: (listener: (news: Events[Name]) => void) => void
}
