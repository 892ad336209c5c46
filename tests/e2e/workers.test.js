import { expect, test } from 'vitest'
import { requestOf } from '../../src/core/project/inputs.ts'
import { sampleProject } from '../../src/core/sample/project.ts'
import { launchDesktop, until } from './support/index.js'

test('killing a utility process mid-fit fails that job only', async (context) => {
  const { app, page, errors } = await launchDesktop(context)
  const project = sampleProject()
  const request = requestOf(
    project,
    project.analyses.find(({ method }) => method === 'elefan'),
  )
  const withReplicates = (bootstrap) => ({ ...request, options: { ...request.options, bootstrap } })
  const workers = () =>
    app.evaluate(({ app }) => app.getAppMetrics().flatMap(({ name, pid }) => (name === 'Yearclass worker' ? pid : [])))
  const run = (id, args) => page.evaluate(([id, args]) => window.yearclass.runJob(id, 'fit', args), [id, args])
  const newsOf = (id) => page.evaluate((id) => window.news.filter((one) => one === id).length, id)
  await page.evaluate((files) => {
    window.news = []
    window.yearclass.onJobNews(({ id }) => window.news.push(id))
    for (const [hash, bytes] of Object.entries(files)) window.yearclass.shareFile(hash, bytes)
  }, project.files)

  // There is one worker so far, so it owns the first job.
  const [owner] = await until(async () => (await workers()).length === 1 && workers(), 'the first worker')
  const doomed = run(-1, withReplicates(1000))
  await until(() => newsOf(-1), 'the first fit to be under way')
  const spared = run(-2, withReplicates(1000))
  await until(() => newsOf(-2), 'the second fit to be under way')
  process.kill(owner, 'SIGKILL')

  expect((await doomed).failure.message).toMatch(/stopped unexpectedly/)
  const before = await newsOf(-2)
  await until(async () => (await newsOf(-2)) > before, 'the second fit to go on')
  await page.evaluate(() => window.yearclass.cancelJob(-2))
  expect((await spared).failure.kind).toBe('cancelled')
  expect(JSON.parse((await run(-3, withReplicates(0))).value.change)[0].converged).toBe(true)
  expect(await workers()).not.toContain(owner)
  expect(errors).toEqual([])
})
