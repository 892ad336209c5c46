import { significant } from '../../format'
/** What one cell says as a number. */

export type Mark = 'point' | 'comma'

const MISSING =
  /^(|[-–—.?*_]+|#?n[./]?[ad]\.?|s[./]?[di]\.?|nan|null|nil|none|missing|unk(nown)?|n\.?r\.?|<na>|#[\w/¡¿]+[!?]|\\n|-9+([.,]0+)?)$/i
const UNIT_SUFFIX = /(?<=\d) ?(cm|mm|in|d|days?|y|yrs?|years?|k?g|%)\.?$/i

export const isMissing = (text: string): boolean => MISSING.test(text)
export const suffixOf = (text: string): string | undefined => UNIT_SUFFIX.exec(text)?.[1].toLowerCase()

const bare = (text: string): string => text.replace(UNIT_SUFFIX, '').replace(/^[−–]/, '-')

/** 1,234 and 1.234 are the only forms whose value depends on the decimal mark. */
export const isTwoWay = (text: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(bare(text))

const FORMS: [RegExp, Mark | undefined][] = [
  [/^[-+]?(\d+\.?|[1-9]\d{0,2}([ '’]\d{3})+|\d+e[-+]?\d+)$/i, undefined],
  [/^[-+]?(\d*\.\d+(e[-+]?\d+)?|[1-9]\d{0,2}([, '’]\d{3})+(\.\d+)?|[1-9]\d?(,\d\d)+,\d{3}(\.\d+)?)$/i, 'point'],
  [/^[-+]?(\d*,\d+(e[-+]?\d+)?|[1-9]\d{0,2}([. '’]\d{3})+(,\d+)?)$/i, 'comma'],
]

/** The decimal mark that a number's spelling proves. */
export function markShown(text: string): Mark | undefined {
  const number = bare(text)
  return isTwoWay(number) ? undefined : FORMS.find(([form]) => form.test(number))?.[1]
}

/** Inches are often written 14 1/2 or 14½. */
function withFraction(text: string): number {
  const plain = text.replace(/ ?[¼-¾⅛-⅞]$/, (sign) => ` ${sign.trim().normalize('NFKD')}`)
  const [, whole, above, below] = (/^(\d{1,3}) (\d\d?)[/⁄](2|4|8|16)$/.exec(plain) ?? []).map(Number)
  return above < below ? whole + above / below : NaN
}

/** NaN for anything but a number. `mark` decides only the forms that could be read both ways. */
export function parseNumber(text: string, mark: Mark = 'point'): number {
  if (/^\d{1,15}$/.test(text)) return Number(text)
  if (text.charCodeAt(0) > 64 && text.charCodeAt(0) < 123) return NaN
  const number = bare(text)
  const form = FORMS.find(([pattern]) => pattern.test(number))
  if (!form) return withFraction(number)
  const comma = (isTwoWay(number) ? mark : form[1]) === 'comma'
  const value = Number(comma ? number.replace(/[. '’]/g, '').replace(',', '.') : number.replace(/[, '’]/g, ''))
  return Number.isFinite(value) ? value : NaN
}

export const isNumber = (text: string): boolean => !Number.isNaN(parseNumber(text))

/** Removes the dust that arithmetic leaves on decimals. */
export const tidy = (value: number): number => significant(value, 12)
