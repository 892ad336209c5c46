import { expect, test } from 'vitest'
import { DataStore } from '../../../src/worker/data-store'

const bytes = new TextEncoder().encode('sex,length (cm)\nF,20\nF,21\nM,22\nF,23\nM,24\n')
const tools = { file: async () => bytes, progress() {}, pause: async () => {} }
const recipes = [{ sources: [{ file: 'a', name: 'a.csv', settings: {} }], selection: {} }]

test('an analysis’s filtered data are the same objects at a refit, and new ones for another filter', async () => {
  const store = new DataStore()
  const of = async (sex) => (await store.narrowed(recipes, { where: [{ column: 'sex', values: [sex] }] }, tools))[0]
  const females = await of('F')
  expect(await of('F')).toBe(females)
  expect([females.size, (await of('M')).size]).toEqual([3, 2])
})
