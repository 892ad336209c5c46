/** The flags that commands share. This loads before `--help` is printed, so it imports next to nothing. */
import { type Command, InvalidArgumentError, Option } from 'commander'
import { type ImportSettings, LAYOUTS, ROLE_NAMES, type Role } from '../core/data/import/types'
import { DATA_KINDS, LENGTH_UNITS, type Selection } from '../core/data/types'
import type { FigureFormat, FigureSettings } from '../core/figures/types'
import { flagOf, typedNumber } from '../core/analysis/options'

type Parser<Value> = (text: string, before: Value | undefined) => Value

interface Flag<Value> {
  /** Where it is not the setting's own name. */
  flag?: string
  /** Absent for a switch. */
  value?: string
  help: string
  parse?: Parser<Value>
}

export interface FlagGroup<Values> {
  heading: string
  /** Put before a flag's name where a method has an option of the same name. */
  prefix: string
  flags: { [Name in keyof Values]-?: Flag<NonNullable<Values[Name]>> }
}

function refuse(need: string): never {
  throw new InvalidArgumentError(`Give ${need}.`)
}

export function whole(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`
  return (text) => (/^\d+$/.test(text) && +text >= least && +text <= most ? +text : refuse(`a whole number ${range}`))
}

function positive(text: string): number {
  const value = typedNumber(text)
  return value !== undefined && value > 0 ? value : refuse('a number above zero')
}

function pick<Value extends string>(values: readonly Value[], text: string): Value {
  const folded = (name: string): string => name.trim().toLowerCase().replaceAll('-', '')
  return values.find((value) => folded(value) === folded(text)) ?? refuse(`one of ${values.join(', ')}`)
}

function oneOf<const Value extends string>(values: readonly Value[], help: string): Flag<Value> {
  return { value: values.join('|'), help, parse: (text) => pick(values, text) }
}

export const repeated: Parser<string[]> = (text, before = []) => [...before, text]

function split(text: string, pattern: RegExp, form: string): string[] {
  return pattern.exec(text)?.slice(1) ?? refuse(form)
}

export interface ImportFlags extends Omit<ImportSettings, 'sheet' | 'asSaved'>, Selection {
  sheet?: string[]
}

const ROLES = Object.keys(ROLE_NAMES) as Role[]

export const IMPORT_FLAGS: FlagGroup<ImportFlags> = {
  heading: 'Import options, needed only where detection is not enough:',
  prefix: 'import',
  flags: {
    map: {
      value: 'role=column',
      help: `the column that has a role, or "role=" for none; repeats. Roles: ${ROLES.join(', ')}`,
      parse(text, before) {
        const [role, column] = split(text, /^([^=]+)=(.*)$/s, 'ROLE=COLUMN, such as length=FL')
        return { ...before, [pick(ROLES, role)]: column || null }
      },
    },
    where: {
      value: 'column=value',
      help: 'use only these rows; repeats, and values of one column are alternatives',
      parse(text, before = []) {
        const [column, value] = split(text, /^([^=]+)=(.*)$/s, 'COLUMN=VALUE, such as gear=trawl')
        const same = before.find((one) => one.column.toLowerCase() === column.toLowerCase())
        return [...before.filter((one) => one !== same), { column, values: [...(same?.values ?? []), value] }]
      },
    },
    years: {
      value: 'from-to',
      help: 'use only these years: 1982, 2000-2011 or 2000-',
      parse(text) {
        const form = 'a year, or a range from early to late such as 2000-2011'
        const [first, dash, last] = split(text, /^(?=.*\d)(\d{4})?(?:([-–:])(\d{4})?)?$/, form)
        const [from, to] = [first, dash ? last : first].map((year) => (year ? Number(year) : undefined))
        return from && to && from > to ? refuse(form) : { from, to }
      },
    },
    readers: {
      value: 'columns',
      help: "the columns of several readings of each fish's age, separated by commas",
      parse: (text, before = []) => [...before, ...text.split(',').filter(Boolean)],
    },
    unit: oneOf(LENGTH_UNITS, 'the unit of the lengths'),
    recaptureUnit: oneOf(LENGTH_UNITS, 'the unit of the lengths at recapture, where it differs'),
    weightUnit: oneOf(['g', 'kg', 'lb'], 'the unit of the weights of fish'),
    label: oneOf(['midpoint', 'lower', 'upper'], 'what a bare class number stands for'),
    dateOrder: oneOf(['dmy', 'mdy', 'ymd', 'ydm'], 'the order of day, month and year'),
    sheet: { value: 'name', help: 'the sheet of a workbook; repeats', parse: repeated },
    kind: { ...oneOf(DATA_KINDS, `what the file holds: ${DATA_KINDS.join(', ')}`), value: 'kind' },
    layout: {
      ...oneOf(LAYOUTS, `how the table is laid out: ${LAYOUTS.join(', ')}`),
      value: 'layout',
    },
    headerRow: { value: 'row', help: 'the row of the headers, counted from 1', parse: whole(0) },
    encoding: { value: 'name', help: 'the text encoding, such as utf-8 or windows-1252', parse: (text) => text },
    decimal: oneOf(['point', 'comma'], 'the decimal mark'),
    classWidth: { value: 'length', help: 'the width of the length classes', parse: positive },
    counts: {
      ...oneOf(['measured', 'raised', 'proportions'], 'what the numbers of fish are: measured, raised, proportions'),
      value: 'sort',
    },
    epoch: oneOf(['1900', '1904'], "the year from which Excel's day numbers count"),
    sampleYear: { value: 'year', help: 'the year of a table that names none', parse: whole(1850) },
    libertyUnit: oneOf(['days', 'weeks', 'months', 'years'], 'the unit of time at liberty'),
    ageUnit: oneOf(['days', 'weeks', 'months', 'years'], 'the unit of ages'),
    excludedRows: {
      flag: '--exclude-rows',
      value: 'rows',
      help: 'rows to leave out, such as 12,40',
      parse: (text, before = []) => [...before, ...text.split(',').map((row) => whole(1)(row.trim()))],
    },
    corrections: {
      flag: '--correct',
      value: 'row:column=text',
      help: 'read a cell as this text; repeats',
      parse(given, before = []) {
        const [row, column, text] = split(given, /^(\d+):([^=]+)=(.*)$/s, 'ROW:COLUMN=TEXT, such as 17:Length=42.5')
        return [...before, { row: whole(1)(row), column, text }]
      },
    },
  },
}

export interface OutputFlags extends Pick<FigureSettings, 'widthMm' | 'heightMm' | 'fontPt' | 'dpi' | 'greyscale'> {
  out?: string
  force?: boolean
  forExcel?: boolean
  format?: FigureFormat[]
}

export const OUTPUT_FLAGS: FlagGroup<OutputFlags> = {
  heading: 'Files written:',
  prefix: 'output',
  flags: {
    out: { value: 'dir', help: 'the folder for tables and figures', parse: (text) => text || refuse('a folder') },
    force: { help: 'replace files that are already there' },
    forExcel: { flag: '--excel-csv', help: 'CSV for Excel, in which labels such as 1-2 do not turn into dates' },
    format: {
      value: 'formats',
      help: 'figure formats, of pdf, svg, png and tiff, separated by commas (default: pdf)',
      parse: (text, before = []) => [
        ...new Set([
          ...before,
          ...text.split(',').map((one) => pick<FigureFormat>(['pdf', 'svg', 'png', 'tiff'], one)),
        ]),
      ],
    },
    widthMm: { value: 'mm', help: 'figure width', parse: positive },
    heightMm: { value: 'mm', help: 'figure height', parse: positive },
    fontPt: { value: 'pt', help: 'size of the text in figures', parse: positive },
    dpi: { value: 'dpi', help: 'resolution of PNG and TIFF', parse: whole(1) },
    greyscale: { help: 'figures without colour' },
  },
}

export interface RunFlags {
  json?: boolean
  workers?: number
}

export const RUN_FLAGS: FlagGroup<RunFlags> = {
  heading: 'Options:',
  prefix: 'run',
  flags: {
    json: { help: 'print one JSON value instead of tables' },
    workers: { value: 'n', help: 'threads to use (default: one for each core)', parse: whole(1, 256) },
  },
}

export interface AddedFlags<Values> {
  /** Those given, once the command has parsed its arguments. */
  values(): Values
  flagOf(setting: string): string | undefined
}

export function addFlags<Values>(command: Command, { heading, prefix, flags }: FlagGroup<Values>): AddedFlags<Values> {
  const options = new Map<string, Option>()
  for (const [name, { flag = flagOf(name), value, help, parse }] of Object.entries(
    flags as Record<string, Flag<unknown>>,
  )) {
    const free = command.options.some(({ long }) => long === flag) ? `--${prefix}${flag.slice(1)}` : flag
    const option = new Option(value ? `${free} <${value}>` : free, help).helpGroup(heading)
    command.addOption(parse ? option.argParser(parse) : option)
    options.set(name, option)
  }
  return {
    values() {
      const given = [...options].map(([name, option]) => [name, command.getOptionValue(option.attributeName())])
      return Object.fromEntries(given.filter(([, value]) => value !== undefined)) as Values
    },
    flagOf: (setting) => options.get(setting)?.long,
  }
}
