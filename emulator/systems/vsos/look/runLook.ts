import { foldCase } from '#media/text/cards'
import { readLines, using, writeLines } from '../files/wholeFiles'
import type { Call } from '../statements/call'
import { numberOf } from '../statements/parameters'
import { StatementError } from '../statements/statementError'
import { lookDirectiveNamed } from './directives'
import { ignored } from './fields'
import { Viewer } from './viewer'

const LIST_BLOCKS = { usual: 128, most: 1000 }
const MOST_LISTED_LINES = 1_000_000

/** Splits at a separator that is outside single quotes. */
function split(text: string, separator: string): string[] {
  const parts = ['']
  let isInString = false
  for (const character of text) {
    if (character === "'") isInString = !isInString
    if (character === separator && !isInString) parts.push('')
    else parts[parts.length - 1] += character
  }
  return parts.map((part) => part.trim())
}

function listFileOf({ parameters }: Call): { name: string; blocks: number } {
  const { text: name = 'OUTPUT', attributes = [] } = parameters.items('LIST').at(0) ?? {}
  const [length, ...others] = attributes.filter((attribute) => attribute !== 'PR')
  const blocks = length ? (numberOf(length) ?? 0) : LIST_BLOCKS.usual
  if (blocks < 1 || blocks > LIST_BLOCKS.most || others.length > 0) throw parameters.invalid('LIST')
  return { name, blocks }
}

async function perform(call: Call, viewer: Viewer, text: string): Promise<void> {
  const [word = '', ...fields] = split(text, ',').map((field) =>
    field.startsWith("'") ? field : foldCase(field) || undefined,
  )
  const directive = lookDirectiveNamed(word)
  viewer.output = [`COMMAND=${directive?.name ?? word}`]
  try {
    if (!directive) throw ignored('ILLEGAL COMMAND')
    const allowed = directive.syntax?.split(',').slice(1) ?? []
    if (fields.length > allowed.length && allowed.at(-1) !== 'value')
      throw ignored('TOO MANY PARAMETERS')
    const work = directive.run(viewer, fields)
    if (work) await call.drive(work)
  } catch (error) {
    if (!(error instanceof StatementError)) throw error
    if (viewer.isPrinting) viewer.output.push(error.message)
    call.warn(error.message, error.returnCode)
  }
}

/** Gives the lines for the list file. */
async function converse(
  call: Call,
  viewer: Viewer,
  nextLine: () => Promise<string | undefined>,
): Promise<string[]> {
  const listed: string[] = []
  while (!viewer.hasEnded) {
    const line = await nextLine()
    if (line === undefined) break
    for (const text of split(line, '/')) {
      if (text === '' || viewer.hasEnded) continue
      await perform(call, viewer, text)
      if (!viewer.isPrinting) await call.page(viewer.output)
      else for (const each of viewer.output) listed.push(each)
      if (listed.length > MOST_LISTED_LINES)
        throw new StatementError(`THE LISTING IS OVER ${MOST_LISTED_LINES} LINES`)
      if (call.task.shouldYield) await call.pause()
    }
  }
  return listed
}

export async function runLook(call: Call): Promise<void> {
  const { files } = call.context
  const [{ name }] = call.parameters.files('fname')
  const list = listFileOf(call)
  const file = files.find(name)
  if (!file) throw new StatementError(`FILE ${name} NOT FOUND`)
  if (file.device !== 'MS') throw new StatementError(`FILE ${name} IS NOT ON MASS STORAGE`)
  if (list.name === name) throw call.parameters.invalid('LIST')

  const input = call.parameters.file('INPUT')?.name
  const isInteractive = call.controller.isTerminal && input === undefined
  const hasLines = !isInteractive && (input !== undefined || files.find('INPUT') !== undefined)
  const lines = (hasLines ? await readLines(files, input ?? 'INPUT') : []).values()
  const nextLine = async (): Promise<string | undefined> =>
    isInteractive ? call.ask('?') : lines.next().value
  const mayWrite = files.accessTo(file).includes('W')
  const listed = await using(files.open(file, { access: mayWrite ? 'RW' : 'R' }), () =>
    converse(call, new Viewer(file, mayWrite, isInteractive), nextLine),
  )
  if (listed.length > 0 && list.name !== '0')
    await writeLines(files, list.name, listed, { blocks: list.blocks })
}
