// The second half of LOAD: common blocks, groups and initial values, and from them the image.
import { InvalidCode } from '#compiler/runtime'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import { layOutImage, type Image } from '../object/image'
import { BLANK_COMMON, LOCAL_DATA, type ObjectModule, type Preset } from '../object/objectModule'
import type { Call } from '../statements/call'
import { StatementError } from '../statements/statementError'
import type { LoadOptions } from './loadOptions'

const MAX_LENGTH_WARNINGS = 10
const WORD_BITS = WORD_BYTES * BITS_PER_BYTE

/** INITCOM's word in every variable. The rest of a data base is the compiler's own. */
function fillingOf({ variables }: ObjectModule, word: bigint): Preset[] {
  const hex = word.toString(16).padStart(2 * WORD_BYTES, '0')
  return variables
    .filter(({ block, isDummy, type }) => block === LOCAL_DATA && !isDummy && type !== 'BIT')
    .filter(({ bitOffset, isDescriptor }) => bitOffset % WORD_BITS === 0 && !isDescriptor)
    .map(({ block, bitOffset, elements, elementBits }) => ({
      block,
      offset: bitOffset / BITS_PER_BYTE,
      hex,
      count: Math.floor((elements * elementBits) / WORD_BITS),
    }))
}

function adapted(module: ObjectModule, { commonEquates, dataFill }: LoadOptions): ObjectModule {
  return {
    ...module,
    commons: module.commons.map((common) => ({
      ...common,
      name: commonEquates.find(({ old }) => old === common.name)?.new ?? common.name,
    })),
    presets: [...(dataFill === 0n ? [] : fillingOf(module, dataFill)), ...module.presets],
  }
}

/** Only blank common may differ in length from one module to the next. */
function checkLengths(call: Call, modules: readonly ObjectModule[]): void {
  const lengths = new Map<string, number>()
  let conflicts = 0
  for (const module of modules) {
    for (const { name, bytes } of module.commons) {
      if (bytes === 0) {
        throw new StatementError(`MODULE ${module.name} HAS A ZERO LENGTH COMMON BLOCK ${name}`)
      }
      const words = Math.ceil(bytes / WORD_BYTES)
      const first = lengths.get(name) ?? words
      lengths.set(name, first)
      if (name === BLANK_COMMON || words === first || ++conflicts > MAX_LENGTH_WARNINGS) continue
      call.warn(`LENGTHS DON'T MATCH FOR COMMON BLOCK ${name} IN MODULE ${module.name}`)
    }
  }
  if (conflicts > MAX_LENGTH_WARNINGS) {
    call.warn(`LENGTHS DON'T MATCH FOR ${conflicts} COMMON BLOCKS`)
  }
}

function checkGroups(modules: readonly ObjectModule[], { groups }: LoadOptions): void {
  const ungrouped = new Set(
    modules.flatMap(({ name, commons }) => [name, ...commons.map((common) => `*${common.name}`)]),
  )
  const preset = new Set(
    modules.flatMap(({ presets, commons }) => presets.map(({ block }) => commons[block]?.name)),
  )
  for (const group of groups) {
    for (const name of [...group.modules, ...group.commons.map((common) => `*${common}`)]) {
      if (ungrouped.delete(name)) continue
      throw new StatementError(`UNDEFINED NAME OR ALREADY IN GROUP - ${name}`)
    }
    if (group.isUnmapped && group.commons.some((name) => preset.has(name))) {
      throw new StatementError('CANNOT GROS/GROL A PRESET COMMON BLOCK')
    }
  }
}

export function place(
  call: Call,
  chosen: readonly ObjectModule[],
  entry: string,
  options: LoadOptions,
): Image {
  const modules = chosen.map((module) => adapted(module, options))
  checkLengths(call, modules)
  checkGroups(modules, options)
  const unmapped = options.groups.flatMap((group) => (group.isUnmapped ? group.commons : []))
  const fillOf = (name: string): bigint =>
    name === BLANK_COMMON || unmapped.includes(name) ? options.freeFill : options.dataFill
  try {
    return layOutImage(modules, { ...options, entry, fillOf })
  } catch (error) {
    throw error instanceof InvalidCode ? new StatementError(error.message) : error
  }
}
