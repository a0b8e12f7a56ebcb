import { dateText, timeText } from '../calendar'
import { blocksFor } from '../files/attributes'
import { readGroups, writeBytes } from '../files/wholeFiles'
import { hexText } from '../memory/hexadecimal'
import { WORD_BYTES } from '../memory/taskMemory'
import type { Call } from '../statements/call'
import { splitExecuteLine } from '../statements/executeLine'
import type { Parameters } from '../statements/parameters'
import { parseParameters } from '../statements/parse'
import { StatementError } from '../statements/statementError'
import { encodeControllee, type ControlleeFile } from './controlleeFile'
import { gather } from './gather'
import { writeListing } from './listing'
import { loadMap } from './loadMap'
import { loadOptionsOf, type LoadOptions } from './loadOptions'
import { LOAD_PARAMETERS } from './loadParameters'
import { place } from './placement'
import { Head, HEAD_FIELDS } from './virtualCode'

const USUAL_BLOCKS = 0x102
/** LOAD extends a controllee file this far, and no further. */
const EXTENDED_BLOCKS = 0x2000

/** Upper case, and without a terminator or what follows it. */
function asParameters(text: string): string {
  return splitExecuteLine(`LOAD,${text.replace(/^ *,/, '')}`).text.replace(/, *$/, '')
}

async function askForParameters(call: Call): Promise<string> {
  const ask = async (prompt: string): Promise<string> =>
    asParameters((await call.ask(prompt)) ?? '')
  const parts: string[] = []
  for (const [prompt, key] of [
    ['input ?', 'BINARY'],
    ['origin ?', 'ORIGIN'],
    ['entry ?', 'ENTRY'],
  ]) {
    const answer = await ask(prompt)
    if (answer !== '') parts.push(`${key}=${answer}`)
  }
  for (let more = await ask('any other options ?'); more !== ''; more = await ask('continue')) {
    parts.push(more)
  }
  return parts.join(',')
}

/** Those of the INPUT= file count as if they came last. */
async function parametersOf(call: Call): Promise<Parameters> {
  const asks = call.controller.isTerminal && call.text === ''
  const text = asks ? await askForParameters(call) : call.text
  if (/[,(] *[,(]/.test(text)) throw new StatementError('CONSECUTIVE DELIMITERS IN EXECUTE LINE')
  const parameters = parseParameters(LOAD_PARAMETERS, text)
  const input = parameters.file('INPUT')
  if (!input) return parameters
  const [lines = []] = await readGroups(call.context.files, input.name)
  const more = asParameters(lines.map((line) => line.trimEnd()).join(''))
  return parseParameters(LOAD_PARAMETERS, `${text},${more}`)
}

function headOf({ version, dropFileBlocks }: LoadOptions, now: number): Head {
  const [date, time] = [dateText(now), timeText(now)]
  const monthToMinute = (date.slice(0, 5) + time.slice(0, 5)).replace(/\D/g, '')
  const head = new Head()
  head.setInteger(HEAD_FIELDS.dropFileBlocks, dropFileBlocks)
  head.setText(HEAD_FIELDS.version, WORD_BYTES, version ?? monthToMinute)
  head.setText(HEAD_FIELDS.date, WORD_BYTES, date)
  head.setText(HEAD_FIELDS.time, WORD_BYTES, time)
  return head
}

export async function load(call: Call): Promise<void> {
  const { files } = call.context
  const options = loadOptionsOf(call, await parametersOf(call))
  const { set, entry, ...libraries } = await gather(call, options)
  const file: ControlleeFile = {
    type: 'vsos controllee',
    head: headOf(options, files.now),
    image: place(call, set.modules, entry, options),
    sources: set.sources,
    linking: options.linking,
    ...libraries,
    validatesLibraries: false,
    savesDropFile: false,
    mapsDropFile: false,
  }
  const bytes = await call.drive(encodeControllee(file))
  const { name, length = USUAL_BLOCKS } = options.controllee
  const needed = blocksFor(bytes.length)
  if (needed > Math.max(length, EXTENDED_BLOCKS)) {
    const need = `NEED ${needed}(${hexText(needed)}) BLOCKS`
    throw new StatementError(`CONTROLLEE FILE ${name} IS TOO SMALL, ${need}`)
  }
  const { dropFileBlocks, list, listsReferences } = options
  await writeBytes(files, name, bytes, {
    type: 'VC',
    category: 'U',
    blocks: Math.max(length, needed),
    dropFileBlocks,
  })
  if (list) await writeListing(call, list, loadMap(name, file, listsReferences))
}
