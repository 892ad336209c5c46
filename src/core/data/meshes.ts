/** Mesh sizes, however they are written: "50 mm", "mesh 60", "2 1/2 in", "2½". */
import { parseNumber } from './import/number-text'
import type { Attribute, LengthUnit } from './types'
import { MILLIMETRES } from './units'

function meshIn(text: string): { size: number; unit?: LengthUnit } {
  const [written = ''] = /(\d+[ -]+)?\b[1-7]\/[248]\b|\d* ?[¼-¾⅛-⅞]|(\d+[.,]|^\.)?\d+/.exec(text) ?? []
  const number = written.trim().replace(/^(?=\d\/|[^\d.])/, '0 ')
  const unit = /[\d¼-¾⅛-⅞] ?(mm|cm|in)/.exec(text.toLowerCase().replace('"', 'in'))?.[1] as LengthUnit | undefined
  return { size: parseNumber(number.replace(/[ -]+/, ' ').replace(',', '.')), unit }
}

/** For each level; in millimetres where they differ in unit. */
export function meshSizesOf({ levels, numbers }: Attribute): Float64Array {
  const written = levels.map(meshIn)
  const mixed = new Set(written.flatMap(({ unit }) => unit ?? [])).size > 1
  return numbers.map((number, code) => {
    const { size, unit } = written[code]
    if (number < 0 || /^-\d/.test(levels[code])) return NaN
    return mixed && unit ? Number((size * MILLIMETRES[unit]).toFixed(2)) : size || number
  })
}
