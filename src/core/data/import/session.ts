import { doubt, type Finding, note, type Remedy } from '../../findings'
import type { ImportSettings, ReadingProblem } from './types'

/** Stops the reading of a file. With choices, it is a question. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly setting?: ReadingProblem['setting'],
    readonly choices?: ReadingProblem['choices'],
  ) {
    super(message)
  }
}

/** One reading of one table: what the user gave, and what has been decided so far. */
export class Session {
  readonly settled: ImportSettings
  readonly decisions: string[] = []
  /** The tables of a text file that holds several. */
  parts: string[] = []
  readonly findings: Finding[] = []
  private readonly assumed = new Set<string>()

  constructor(
    public given: ImportSettings,
    /** A name such as "catage.csv" may tell what bare numbers are. */
    readonly fileName = '',
  ) {
    this.settled = { ...given }
  }

  settle<Key extends keyof ImportSettings>(key: Key, value: ImportSettings[Key], decision?: string): void {
    this.settled[key] = value
    if (decision) this.note(decision)
  }

  note(decision: string): void {
    if (!this.decisions.includes(decision)) this.decisions.push(decision)
  }

  /** What the file's format lays down, where the user has not said otherwise. */
  presume(settings: ImportSettings): void {
    this.given = {
      ...settings,
      ...Object.fromEntries(Object.entries(this.given).filter(([, value]) => value !== undefined)),
    }
  }

  /** Uses a value but leaves the setting open, so that the finding stays until the user confirms or changes it. */
  assume<Key extends keyof ImportSettings>(key: Key, value: ImportSettings[Key], finding: Finding): void {
    this.settled[key] = value
    this.assumed.add(key)
    this.add(finding)
  }

  /** The settings that read the file in the same way again. */
  get completed(): ImportSettings {
    return Object.fromEntries(Object.entries(this.settled).filter(([key]) => !this.assumed.has(key)))
  }

  add(finding: Finding): void {
    if (!this.findings.some(({ text }) => text === finding.text)) this.findings.push(finding)
  }

  /** What a user should know, though results are fit to quote. */
  warn(code: string, text: string, remedy?: Remedy): void {
    this.add(note(code, text, remedy))
  }

  /** What may well make results wrong. */
  doubt(code: string, text: string, remedy?: Remedy): void {
    this.add(doubt(code, text, remedy))
  }

  /** For a second reading of the same table, with what has been found so far. */
  fork(): Session {
    const other = new Session(this.given)
    Object.assign(other.settled, { readers: this.settled.readers, map: this.settled.map })
    other.findings.push(...this.findings)
    return other
  }
}

/** A cell's text, short enough for a message. */
export const quote = (text: string): string => `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`

export const setting = (label: string, settings: ImportSettings): Remedy => ({ label, settings: { ...settings } })

/** Whether version 0.1 completed these settings, so that they name every column that it used. */
export const isOldReading = ({ asSaved, map, decimal }: ImportSettings): boolean => Boolean(asSaved && map && decimal)
