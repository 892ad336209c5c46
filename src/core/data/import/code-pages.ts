/** Legacy encodings: decoding them, and telling which one a file is in. */
import { analyse } from 'chardet'
import { greatest } from 'd3-array'
import { isTranslated } from './words'

// No TextDecoder has the DOS pages, and some versions of Node read Windows-1252 as Latin-1.
const UPPER_HALVES: Record<string, string> = {
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  'windows-1252': '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ',
}

export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const upper = UPPER_HALVES[encoding]
  if (!upper) return new TextDecoder(encoding).decode(bytes)
  const wide = new Uint16Array(bytes)
  for (let i = 0; i < wide.length; i++) if (wide[i] > 127) wide[i] = upper.charCodeAt(wide[i] - 128) || wide[i]
  return new TextDecoder('utf-16le').decode(new Uint8Array(wide.buffer))
}

const WESTERN = ['windows-1252', 'cp850', 'macintosh']
const EASTERN = [
  'shift_jis',
  'gb18030',
  'big5',
  'euc-kr',
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1256',
]
const USUAL = /[áàâãäåæçéèêëíîïñóôõöøúùûüßœ°º–—±µ’“”≤≥\u00a0]/i
const OTHER_SCRIPTS = /^(Shift_JIS|EUC-|GB18030|Big5|KOI8|windows-125[1356]|windows-874|ISO-8859-[5-8])/

/** How much a text looks like a western language: usual letters, in the case of their neighbours. */
function plausibility(text: string): number {
  let score = 0
  for (const { 0: letter, index } of text.matchAll(/[^\0-\x7f]/g)) {
    const [before, after] = [text[index - 1] ?? '', text[index + 1] ?? '']
    const capitalInside = /\p{Lu}/u.test(letter) && /\p{Ll}/u.test(before)
    const smallAmongCapitals = /\p{Ll}/u.test(letter) && /\p{Lu}/u.test(after)
    const signInWord = /\P{L}/u.test(letter) && /\p{L}/u.test(before) && /\p{L}/u.test(after)
    const letterInNumber = /\p{L}/u.test(letter) && /\d/.test(before) && /\d/.test(after)
    score += USUAL.test(letter) && !capitalInside && !smallAmongCapitals && !signInWord && !letterInNumber ? 1 : -1
  }
  return score
}

/** The stretches around the first few thousand bytes that are not ASCII. */
function tellingBytes(bytes: Uint8Array): Uint8Array {
  const kept: number[] = []
  for (let i = 0; i < bytes.length && kept.length < 20_000; i++)
    if (bytes[i] > 127 || bytes[i - 1] > 127 || bytes[i + 1] > 127) kept.push(bytes[i])
    else if (bytes[i - 2] > 127) kept.push(bytes[i], 32)
  return Uint8Array.from(kept)
}

function headersKnown(bytes: Uint8Array, encoding: string): number {
  const cells = decodeAs(bytes.subarray(0, 1500), encoding).split(/[,;\t\r\n]/)
  return cells.filter((cell) => isTranslated(cell) && !isTranslated(cell.replace(/\S*[^\0-\x7f]\S*/g, ''))).length
}

export function guessCodePage(bytes: Uint8Array): string {
  const sample = tellingBytes(bytes)
  const high = sample.filter((byte) => byte > 127).length
  // Western accents stand alone among ASCII letters; other scripts come in runs.
  const inRuns = sample.filter((byte, i) => byte > 127 && sample[i + 1] > 127).length
  const other = inRuns > high / 2 && analyse(sample).find(({ name }) => OTHER_SCRIPTS.test(name))
  const scores = WESTERN.map((encoding) => plausibility(decodeAs(sample, encoding)))
  const likely = other ? other.name.toLowerCase() : WESTERN[scores.indexOf(Math.max(...scores))]
  // A few headers are too little for statistics, but only the right page makes words of them.
  return greatest([likely, ...EASTERN], (encoding) => headersKnown(bytes, encoding)) ?? likely
}
