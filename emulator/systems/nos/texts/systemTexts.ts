import type { Work } from '#kernel/work'
import type { SystemText } from '../compass/systemText'
import { build, withCalledDecks } from './build'
import { linesOf, SOURCES } from './sources'

const TEXT_NAMES = ['SYSTEXT', 'PSSTEXT', 'NOSTEXT', 'PPTEXT', 'ECSTEXT']

const texts = new Map<string, SystemText>()

function sourceOf(name: string): string[] | undefined {
  const source = TEXT_NAMES.includes(name) ? SOURCES.get(name) : undefined
  return source && linesOf(source)
}

/** One of the system's own texts, assembled when it is first asked for. */
export function* systemText(name: string): Work<SystemText | undefined> {
  const lines = texts.has(name) ? undefined : sourceOf(name)
  const product = lines && (yield* build(lines))
  if (product?.kind === 'systemText') texts.set(name, product.text)
  return texts.get(name)
}

let macroHomes: Map<string, string> | undefined

/** The first of the system's texts that defines a macro. It assembles none of them. */
export function textWithMacro(name: string): string | undefined {
  macroHomes ??= new Map(
    TEXT_NAMES.toReversed().flatMap((text) =>
      withCalledDecks(sourceOf(text) ?? []).flatMap((line) => {
        const found = /^ (?:(\w+) +MACRO\b| +MACRO +(\w+))/.exec(line)
        return found ? [[found[1] ?? found[2], text] as const] : []
      }),
    ),
  )
  return macroHomes.get(name)
}
