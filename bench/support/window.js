/** Times what a user does in the real window, from the input to the frame that shows its effect. */
import { median, transpose } from 'd3-array'
import { launchDesktop } from '../../tests/e2e/support/desktop.js'
import { newFolder, removeFolder } from '../../tests/e2e/support/folders.js'
import { missing } from '../../tests/e2e/support/programs.js'
import { fitted, option } from '../../tests/e2e/support/workbench.js'

/** Gives what `measure` finds in a new window, with a folder for its files. */
export async function inWindow(measure) {
  if (missing.desktop) return missing.desktop
  const [session, folder] = [await launchDesktop(), newFolder()]
  try {
    return await measure(session, folder)
  } finally {
    await session.close()
    removeFolder(folder)
  }
}

/** Runs in the page. Presses a key or else clicks, and gives the time until each of `until` is painted anew. */
export function millisecondsToPaint(target, { key, text, until }) {
  const estimates = () => document.querySelector('[data-estimate] .value')?.closest('section').textContent
  const readers = {
    estimates,
    // Handles lie outside the picture, so this changes only with a refit.
    curves: () =>
      [...document.querySelector('.picture').querySelectorAll('path')].map((path) => path.getAttribute('d')).join(),
    finished: () =>
      document.querySelector('[data-status="current"]') && document.querySelector('h1').textContent + estimates(),
  }
  const before = until.map((name) => readers[name]())
  if (text) {
    target.value = text
    target.dispatchEvent(new Event('input'))
  }
  const started = performance.now()
  if (key) target.dispatchEvent(new KeyboardEvent('keydown', { key }))
  else target.click()
  const painted = (name, at) =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`Nothing new was shown (${name}) for ${text ?? key ?? 'a click'}.`)), 10_000)
      // A timer set in a frame's callback fires when that frame has been painted.
      const look = () =>
        (readers[name]() ?? before[at]) === before[at]
          ? requestAnimationFrame(look)
          : setTimeout(() => resolve(performance.now() - started))
      requestAnimationFrame(look)
    })
  return Promise.all(until.map(painted))
}

/** Each press waits for the fit before it. */
export async function medianTimes(page, target, presses) {
  const times = []
  for (const press of presses) {
    await fitted(page)
    times.push(await target.evaluate(millisecondsToPaint, press))
  }
  return transpose(times).map((column) => median(column))
}

/** From each new value of an option to its estimates. */
export async function medianChange(page, name, values) {
  const presses = values.map((value) => ({ key: 'Enter', text: String(value), until: ['estimates'] }))
  return (await medianTimes(page, option(page, name), presses))[0]
}
