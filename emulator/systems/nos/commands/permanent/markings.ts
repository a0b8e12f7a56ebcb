// SETPFAL and SETPFAC: a permanent file's access level and access categories.
import { zeroFilled } from '#media/text/fields'
import { setMarkings } from '../../pfm/catalogChanges'
import { ACCESS_CATEGORIES } from '../../site/users'
import type { Command, CommandEntry } from '../command'
import {
  accessLevelOf,
  argumentError,
  fileNameOf,
  type Parameter,
  spell,
  splitAtSlash,
} from '../parameters'
import { attempt, helpOf, keywordsWithCommon, optionsIn, type Options } from './options'

const ALL_CATEGORIES = [...Array(ACCESS_CATEGORIES).keys()]

export function categoryName(category: number): string {
  return `CAT${zeroFilled(category, 2)}`
}

/** `pfn,KEYWORD=value,value.../options`. The keyword may also stand among the options. */
function read(
  command: Command,
  keyword: string,
): { name: string; values: string[]; options: Options } {
  const { files, options } = splitAtSlash(command)
  const [file, ...rest] = [...files, ...options]
  const start = rest.findIndex(({ name }) => name === keyword)
  if (start < 0) throw argumentError(`${keyword}= IS MISSING`)
  const isValue = (parameter: Parameter): boolean => /^[+-]?CAT/.test(spell(parameter))
  const others = rest.filter((parameter, index) => index !== start && !isValue(parameter))
  return {
    name: fileNameOf(spell(file)),
    values: [rest[start].value ?? '', ...rest.filter(isValue).map(spell)],
    options: optionsIn(keywordsWithCommon(others, [])),
  }
}

function readLevel(command: Command): { name: string; level: number; options: Options } {
  const { name, values, options } = read(command, 'AL')
  return { name, level: accessLevelOf(values.join(',')), options }
}

/** Gives what turns the old set into the new. A name sets afresh, + adds, - removes, and 0 is none. */
function categoryChange(
  values: readonly string[],
): (old: readonly number[], valid: readonly number[]) => number[] {
  if (values.join() === '0') return () => []
  if (values.join() === 'ALL') return (_, valid) => [...valid]
  const steps = values.map((value) => {
    const category = ALL_CATEGORIES.find(
      (each) => categoryName(each) === value.replace(/^[+-]/, ''),
    )
    if (category === undefined)
      throw argumentError(`${value || 'AN EMPTY VALUE'} IS NOT ONE OF CAT00 TO CAT31`)
    return { category, removes: value.startsWith('-') }
  })
  return (old) => {
    const set = new Set(/^[+-]/.test(values[0]) ? old : [])
    for (const { category, removes } of steps) set[removes ? 'delete' : 'add'](category)
    return ALL_CATEGORIES.filter((each) => set.has(each))
  }
}

export const MARKING_COMMANDS: CommandEntry[] = [
  {
    name: 'SETPFAL',
    syntax: 'SETPFAL,pfn,AL=level/options.',
    help: "Set a permanent file's access level",
    parameters: helpOf(['AL']),
    origin: 'reconstructed',
    check: readLevel,
    async run(controlPoint, command) {
      const { name, level, options } = readLevel(command)
      await attempt(controlPoint, options, { localName: name, name }, (_, request) =>
        setMarkings(controlPoint, request, { level }),
      )
    },
  },
  {
    name: 'SETPFAC',
    syntax: 'SETPFAC,pfn,AC=category,.../options.',
    help: "Set a permanent file's access categories",
    parameters: [
      { name: 'AC', help: 'CAT00 to CAT31, +CATnn to add, -CATnn to remove, ALL, or 0 for none' },
      ...helpOf([]),
    ],
    origin: 'reconstructed',
    check: (command) => categoryChange(read(command, 'AC').values),
    async run(controlPoint, command) {
      const { name, values, options } = read(command, 'AC')
      const change = categoryChange(values)
      const categories = (old: readonly number[]): number[] =>
        change(old, controlPoint.user.categories)
      await attempt(controlPoint, options, { localName: name, name }, (_, request) =>
        setMarkings(controlPoint, request, { categories }),
      )
    },
  },
]
