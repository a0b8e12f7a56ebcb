import type { ParameterHelp } from '#protocol/reference'
import type { Command } from '../commands/command'
import { argumentError, choiceOf, fileNameOf, parametersOf, spell } from '../commands/parameters'
import { ALL_ONES, type Word } from '../cpu/word'
import { PRESET_VALUES, ZERO_PRESET, type Preset } from './preset'

/** What LDSET can say about one load. */
export class LoadOptions {
  libraries: string[] = []
  /** Letters: S statistics, B blocks, E entry points, X references. Undefined leaves it to MAP. */
  map: string | undefined
  mapFile = 'OUTPUT'
  preset: Preset = ZERO_PRESET
  /** ERR=ALL: an unsatisfied external or a duplicate entry point fails the load. */
  isStrict = false
  rewinds = true
  /** Entry points to load from the libraries though nothing refers to them. */
  readonly used: string[] = []
  /** Externals to leave unsatisfied. */
  readonly omitted = new Set<string>()
  readonly substitutes = new Map<string, string>()
}

interface LoadOption extends ParameterHelp {
  /** `values` are what follows the equals sign, parted at slashes. */
  apply(options: LoadOptions, values: string[]): void
}

export const LOAD_OPTIONS: readonly LoadOption[] = [
  {
    name: 'LIB',
    help: 'Libraries to search, such as LIB=ONE/TWO; bare, it forgets those named so far',
    apply(options, values) {
      if (values.length === 0) options.libraries = []
      options.libraries.push(...values.map((value) => fileNameOf(value)))
    },
  },
  {
    name: 'MAP',
    help: 'MAP=parts/file: S statistics, B blocks, E entry points, X references, or N for none',
    apply(options, [parts, file]) {
      if (parts && !/^(N|[SBEX]+)$/.test(parts)) throw argumentError(`UNKNOWN MAP OPTION ${parts}`)
      options.map = parts === 'N' ? '' : parts || 'SB'
      options.mapFile = fileNameOf(file, options.mapFile)
    },
  },
  {
    name: 'PRESET',
    help: `What unset words hold: an octal number, or ${[...PRESET_VALUES.keys()].join(', ')}`,
    apply(options, [value]) {
      options.preset = { value: presetValueOf(value), withAddress: false }
    },
  },
  {
    name: 'PRESETA',
    help: 'As PRESET, with each word’s own address in its low 17 bits',
    apply(options, [value]) {
      options.preset = { value: presetValueOf(value), withAddress: true }
    },
  },
  {
    name: 'ERR',
    help: 'ALL fails the load on a warning too; FATAL and NONE do not',
    apply(options, [value]) {
      options.isStrict = choiceOf(value, ['ALL', 'FATAL', 'NONE']) === 'ALL'
    },
  },
  {
    name: 'REWIND',
    help: 'Rewind each file before loading it (the default)',
    apply: (options) => void (options.rewinds = true),
  },
  {
    name: 'NOREWIN',
    help: 'Load each file from where it stands',
    apply: (options) => void (options.rewinds = false),
  },
  {
    name: 'USE',
    help: 'Entry points to load from the libraries though nothing refers to them',
    apply: (options, names) => void options.used.push(...names),
  },
  {
    name: 'OMIT',
    help: 'Externals to leave unsatisfied',
    apply: (options, names) => names.forEach((name) => options.omitted.add(name)),
  },
  {
    name: 'SUBST',
    help: 'SUBST=old-new: link references to one name to another entry point',
    apply(options, pairs) {
      for (const pair of pairs) {
        const [, external, entry] = /^([^-]+)-([^-]+)$/.exec(pair) ?? []
        if (!entry) throw argumentError(`SUBST=${pair} IS NOT OLD-NEW`)
        options.substitutes.set(external, entry)
      }
    },
  },
]

function presetValueOf(text: string = ''): Word {
  const named = PRESET_VALUES.get(text)
  if (named !== undefined) return named
  const [, sign, digits] = /^([+-]?)([0-7]{1,20})B?$/.exec(text) ?? []
  if (!digits) throw argumentError(`PRESET=${text} IS NEITHER A KNOWN NAME NOR OCTAL`)
  return BigInt(`0o${digits}`) ^ (sign === '-' ? ALL_ONES : 0n)
}

/** Applies the parameters of an LDSET. */
export function applyLoadOptions(options: LoadOptions, command: Command): void {
  for (const parameter of parametersOf(command)) {
    if (spell(parameter) === '') continue
    const option = LOAD_OPTIONS.find(({ name }) => name === parameter.name)
    if (!option) throw argumentError(`UNKNOWN LOADER OPTION ${spell(parameter)}`)
    option.apply(options, parameter.value ? parameter.value.split('/') : [])
  }
}
