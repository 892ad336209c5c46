/** `yearclass fit METHOD`: a command made from the method's declaration. */
import { Command } from 'commander'
import { KIND_NAMES } from '../core/data/types'
import { InputError } from '../core/errors'
import type { Remedy } from '../core/findings'
import { listOf, plural } from '../core/format'
import { methodOf } from '../core/methods/catalogue'
import type { Method } from '../core/analysis/method'
import { applies, checkOptions, flagOf } from '../core/analysis/options'
import { DEFAULT_SEED } from '../core/project/types'
import { gatherInputs } from './fit-inputs'
import { addFlags, type FlagGroup, IMPORT_FLAGS, OUTPUT_FLAGS, repeated, RUN_FLAGS, whole } from './flags'
import { outcomeJson } from './json'
import { addMethodFlags, conditionOf } from './method-flags'
import { checkOutput, figureRequests, tableFiles, writeFiles } from './output'
import { withFlags } from './refusal'
import { remedyText } from './remedies'
import { jsonText, print, say, showProgress } from './terminal'
import { drawOutcome, wrap } from './text'
import { defaultWorkers, withWork } from './threads'

const FIT_FLAGS: FlagGroup<{ seed?: number; dataSet?: string[] }> = {
  heading: 'Options:',
  prefix: 'run',
  flags: {
    seed: { value: 'n', help: `seed of the random numbers (default: ${DEFAULT_SEED})`, parse: whole(0) },
    dataSet: { value: 'name', help: 'the data set, when the file is a project; repeats', parse: repeated },
  },
}

function commandOf(method: Method, parent: Command): Command {
  const kinds = method.takes.map((kind) => KIND_NAMES[kind])
  const list = (heading: string, items: string[]): string =>
    items.length ? `\n${heading}\n${items.map((item) => wrap(item, '  - ')).join('\n')}` : ''
  return new Command(`yearclass fit ${method.id}`)
    .copyInheritedSettings(parent)
    .enablePositionalOptions(false)
    .description(`${method.title}. ${method.purpose}`)
    .argument('[files...]', kinds.length ? `${listOf(kinds, 5, 'or')}; or one .yearclass project` : 'none are needed')
    .addHelpText('after', [list('Assumptions:', method.assumptions), list('Literature:', method.references)].join('\n'))
}

export async function fit(id: string, args: string[], parent: Command): Promise<void> {
  const method = methodOf(id)
  const command = commandOf(method, parent)
  const methodFlags = addMethodFlags(command, method.options)
  const importFlags = addFlags(command, IMPORT_FLAGS)
  const outputFlags = addFlags(command, OUTPUT_FLAGS)
  const fitFlags = addFlags(command, FIT_FLAGS)
  const runFlags = addFlags(command, RUN_FLAGS)
  const groups = [methodFlags, importFlags, outputFlags, fitFlags]
  const paths = command.parse(args, { from: 'user' }).args

  const options = methodFlags.values()
  const output = outputFlags.values()
  const { seed = DEFAULT_SEED, dataSet: dataSets } = fitFlags.values()
  const { json, workers = defaultWorkers() } = runFlags.values()

  const outcome = await withFlags(
    (setting) => groups.map((group) => group.flagOf(setting)).find(Boolean),
    async () => {
      const checked = checkOptions(method.options, options)
      for (const name of Object.keys(options).filter((one) => !applies(method.options, one, checked)))
        say(`Note: ${flagOf(name)} has an effect only ${conditionOf(method.options[name])}.`)
      const [idle] = output.out ? [] : Object.keys(output).filter((name) => name !== 'force')
      if (idle) throw new InputError(`${outputFlags.flagOf(idle)} is about files to be written. Add --out DIR.`)
      if (output.out) await checkOutput(output.out, ['result.json'], output)

      return withWork(workers, async (work) => {
        const inputs = await gatherInputs(work, { method, paths, options, dataSets, importFlags })
        const fitted = await work.start('fit', { ...inputs, seed }, { progress: showProgress }).done
        if (!output.out) return fitted
        const drawn = figureRequests(fitted, {}, output).map((request) => work.start('exportFigure', request).done)
        const files = [...tableFiles(fitted, output), ...(await Promise.all(drawn)).flat()]
        await writeFiles(output.out, files, output.force)
        say(`Wrote ${plural(files.length, 'file')} to ${output.out}`)
        return fitted
      })
    },
  )
  const howTo = (remedy: Remedy): string => remedyText(remedy, { method, paths, args })
  print(json ? jsonText(outcomeJson(outcome)) : drawOutcome(method.title, outcome, howTo))
}
