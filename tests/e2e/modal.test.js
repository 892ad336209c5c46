import { expect, test } from 'vitest'
import { seededRandom } from '../../src/core/numerics/random.ts'
import { fisheryRows, simulateFishery, SUMMER_FISHERY } from '../../src/core/sample/juvenile-fishery.ts'
import { csvText } from '../../src/core/sample/part.ts'
import { launchDesktop, tempFolder } from './support/index.js'
import * as user from './support/workbench.js'

const { changed, fitted } = user

test('a dragged mode takes the fit with it, is saved, and can be let go', async (context) => {
  const folder = tempFolder(context)
  const rows = fisheryRows(simulateFishery({ ...SUMMER_FISHERY, years: 2 }, seededRandom(1)))
  const session = await launchDesktop(context)
  const { page } = session
  await user.importFile(session, user.writeText(folder, 'tuna.csv', csvText(['Date', 'Length (cm)', 'Count'], rows)))
  await user.startMethod(session, 'modal')
  await user.option(page, 'yearStart').selectOption({ label: 'Oct' })
  await user.type(page, 'groups', 4)
  await fitted(page)

  const misfit = async () => Number((await user.statistic(page, 'negLogLik')).replaceAll(',', ''))
  const handle = user.figure(page, 'histograms').locator('[data-handle]').first()
  const position = async () => Number(await handle.getAttribute('aria-valuenow'))
  const [best, start] = [await misfit(), await position()]
  await changed(page, misfit, () => user.drag(page, handle, 30))
  const [dragged, end] = [await misfit(), await position()]
  expect(end - start).toBeGreaterThan(2)
  expect(dragged).toBeGreaterThan(best + 1)

  // A change of seed makes everything anew, so going back to the first gives a fresh fit.
  const shown = () =>
    page
      .locator('[data-figure="histograms"] .picture path, [data-estimate]')
      .evaluateAll((all) => all.map((one) => one.getAttribute('d') ?? one.textContent))
  const afterDrag = await shown()
  await user.button(page, 'Random numbers').click()
  for (const seed of ['2', '1']) {
    await page.getByLabel('Seed').fill(seed)
    await page.getByLabel('Seed').press('Enter')
    await fitted(page)
  }
  expect(await shown()).toEqual(afterDrag)

  const path = await session.savedBy(() => session.command('save'), folder)
  await page.getByText('edited', { exact: true }).waitFor({ state: 'detached' })
  await session.command('close')
  await session.chooseFiles(path, () => page.getByRole('button', { name: /Open project/ }).click())
  await fitted(page)
  expect([await misfit(), await position()]).toEqual([dragged, expect.closeTo(end, 3)])

  expect(await changed(page, misfit, () => user.button(page, 'Clear these edits').click())).toBe(best)
  expect(session.errors).toEqual([])
})
