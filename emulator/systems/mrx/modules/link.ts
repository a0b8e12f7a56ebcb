import { alignToWord, LINKAGE_AREA } from '../cpu/storage'
import { StepError } from '../stepError'
import { type Module, relocate } from './module'

/** An object module, and its displacement in the load module. */
export interface Placed {
  module: Module
  origin: number
}

export function placeModules(objects: readonly Module[]): Placed[] {
  let next = 0
  return objects.map((module) => {
    const origin = next
    next = alignToWord(origin + module.text.length)
    return { module, origin }
  })
}

function symbolsOf(placed: readonly Placed[]): Map<string, number> {
  const symbols = new Map<string, number>()
  for (const { module, origin } of placed) {
    for (const { name, offset } of [...module.sections, ...module.entries]) {
      if (symbols.has(name)) throw new StepError(`LE003 DUPLICATE SYMBOL ${name} IN ${module.name}`)
      if (name !== '') symbols.set(name, origin + offset)
    }
  }
  return symbols
}

/** Joins object modules into a load module. The first gives the entry point. */
export function link(name: string, placed: readonly Placed[]): Module {
  const last = placed[placed.length - 1]
  const size = last.origin + last.module.text.length
  if (size > LINKAGE_AREA) {
    throw new StepError(`LE004 ${name} HAS ${size} BYTES; A PROGRAM MAY HAVE ${LINKAGE_AREA}`)
  }
  const symbols = symbolsOf(placed)
  const [unresolved, ...more] = placed.flatMap(({ module }) =>
    module.externals
      .filter((external) => !symbols.has(external.name))
      .map((external) => `LE002 UNRESOLVED EXTERNAL ${external.name} IN ${module.name}`),
  )
  if (unresolved) throw new StepError(unresolved, ...more)

  const text = new Uint8Array(size)
  for (const { module, origin } of placed) {
    const own = text.subarray(origin)
    own.set(module.text)
    relocate(own, module.relocations, origin)
    for (const each of module.externals) relocate(own, each.offsets, symbols.get(each.name) ?? 0)
  }
  const moved = <Item extends { offset: number }>(pick: (module: Module) => Item[]): Item[] =>
    placed.flatMap(({ module, origin }) =>
      pick(module).map((item) => ({ ...item, offset: origin + item.offset })),
    )
  return {
    kind: 'load',
    name,
    text,
    entry: placed[0].module.entry,
    relocations: placed.flatMap(({ module, origin }) =>
      [...module.relocations, ...module.externals.flatMap(({ offsets }) => offsets)].map(
        (offset) => origin + offset,
      ),
    ),
    externals: [],
    sections: moved((module) => module.sections),
    entries: moved((module) => module.entries),
    statements: moved((module) => module.statements),
  }
}
