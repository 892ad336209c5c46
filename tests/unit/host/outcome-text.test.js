import { expect, test } from 'vitest'
import { fromText, inArgs, inResult, toText } from '../../../src/host/outcome-text'

const outcome = {
  method: 'elefan',
  estimates: [
    { name: 'K', value: 0.1 + 0.2 },
    { name: 'Linf', value: null },
  ],
  figures: [{ id: 'curve', panels: [{ title: 'A', layers: [] }] }],
}
const project = { files: {}, data: [], analyses: [{ id: 'a', result: { inputs: 'x', outcome } }, { id: 'b' }] }

test('outcomes cross as text and come back whole', () => {
  const sent = inArgs({ project, title: 'Hake' }, toText)
  expect(sent.project.analyses[0].result.outcome).toBeTypeOf('string')
  expect(inArgs(sent, fromText)).toEqual({ project, title: 'Hake' })
  expect(inResult('unpackProject', inResult('unpackProject', project, toText), fromText)).toEqual(project)
})

test('other results, and arguments that are no project, pass as they are', () => {
  expect(inResult('hash', '12', fromText)).toBe('12')
  for (const args of [undefined, 3, { project: 'x' }, { project: { analyses: [null] } }])
    expect(inArgs(args, fromText)).toEqual(args)
})
