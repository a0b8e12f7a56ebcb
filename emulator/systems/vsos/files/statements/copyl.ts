import type { Call } from '../../statements/call'
import type { FileValue } from '../../statements/parameters'
import type { Statement } from '../../statements/statement'
import { status } from '../../status'
import type { DiskFile } from '../diskFile'
import type { VsosFile } from '../jobFiles'
import type { OpenFile } from '../openFile'
import { RECORDS_BETWEEN_BREAKS, using } from '../wholeFiles'
import { findTarget, INHIBIT_REWIND, likenessOf, openSource, writingAccess } from './copying'
import { isAll, through } from './values'

const BLOCKS_FOR_TAPE = 128
const LINES_ON_A_SCREEN = 24

type Unit = 'record' | 'group'

function countOf({ parameters }: Call, name: string): number | undefined {
  return isAll(parameters, name) ? Infinity : parameters.number(name)
}

function createTarget(call: Call, source: VsosFile, { name, length }: FileValue): DiskFile {
  const likeness = likenessOf(source)
  if (source.device !== 'MS') likeness.blocks = BLOCKS_FOR_TAPE
  // A disk has no B or L records: text becomes R records, and anything else W.
  if (source.device === 'NT' && 'BL'.includes(source.attributes.recordType)) {
    likeness.recordType = source.settings.converts ? 'R' : 'W'
  }
  return call.context.files.create(name, { ...likeness, blocks: length ?? likeness.blocks })
}

async function skip(file: OpenFile, count: number, unit: Unit): Promise<void> {
  if (count === Infinity) return file.seekEnd()
  const { stop } = await file.skip(count, unit)
  if (!stop) return
  const error = stop === 'group' ? status(1441, file.name) : status(1416, file.name)
  throw error.from('Q5SKIP').asFatal()
}

/** Returns the number of records or groups copied. */
async function transfer(
  call: Call,
  input: OpenFile,
  output: OpenFile,
  unit: Unit,
): Promise<number> {
  const wanted = countOf(call, 'NUMBER') ?? Infinity
  const isPaged = output.file.device === 'TE' && input.file.device !== 'TE'
  let count = 0
  let isInGroup = false
  for (let items = 0; count < wanted; items++) {
    const reading = input.read()
    const item = reading instanceof Promise ? await reading : reading
    if (typeof item === 'string') {
      if (unit === 'record' || (item !== 'group' && !isInGroup)) break
      await output.endPartition('group')
      count++
      isInGroup = false
      if (item !== 'group') break
    } else {
      if (isPaged && items > 0 && items % LINES_ON_A_SCREEN === 0 && !(await call.wantsMore()))
        break
      const writing = output.write(item)
      if (writing) await writing
      isInGroup = true
      if (unit === 'record') count++
    }
    if (items % RECORDS_BETWEEN_BREAKS === 0 && call.task.shouldYield) await call.pause()
  }
  return count
}

export const copyl: Statement = {
  name: 'COPYL',
  syntax: 'COPYL,infile,outfile/len,PARTITION=part,NUMBER=n,ISKIP=n,OSKIP=n,IRW=irw,NOCOMP.',
  help: 'Copy records or groups, converting between record types',
  origin: 'manual',
  parameters: [
    { name: 'infile', kind: 'position', required: true, help: 'The file to copy' },
    {
      name: 'outfile',
      kind: 'position',
      required: true,
      help: 'The copy, which is made if need be',
    },
    { name: 'PARTITION', help: 'R for the records of one group (the default), or G for groups' },
    { name: 'NUMBER', aliases: ['N'], help: 'How many to copy, or * for all' },
    { name: 'ISKIP', help: 'How many to pass in the input first' },
    { name: 'OSKIP', help: 'How many to keep in the output, or * to append' },
    INHIBIT_REWIND,
    { name: 'NOCOMP', kind: 'flag', help: 'Do not compress blanks in the output' },
  ],
  run(call) {
    const { parameters } = call
    const { files } = call.context
    const [{ name: from }] = parameters.files('infile')
    const [to] = parameters.files('outfile')
    const unit =
      parameters.choice('PARTITION', ['RECORD', 'GROUP']) === 'GROUP' ? 'group' : 'record'
    const rewind = !parameters.flag('IRW')
    const kept = countOf(call, 'OSKIP') ?? 0
    const existing = findTarget(call, from, to.name)

    return using(openSource(call, from, rewind), async (input) => {
      await skip(input, parameters.number('ISKIP') ?? 0, unit)
      const target = existing ?? createTarget(call, input.file, to)
      const access = writingAccess(files, target, kept > 0)
      const compressesBlanks = !parameters.flag('NOCOMP')
      const opening = through('Q5OPEN', () =>
        files.open(target, { access, rewind, compressesBlanks }),
      )
      const count = await using(opening, async (output) => {
        if (unit === 'group' && !output.codec.hasGroups) throw status(1444, to.name)
        await skip(output, kept, unit)
        const copied = await transfer(call, input, output, unit)
        // What the file held beyond this point goes, even when nothing takes its place.
        const isReplaced = target.device === 'MS' && !output.isDirect && access.includes('W')
        if (copied === 0 && isReplaced) await output.endPartition('file')
        return copied
      })
      if (!existing && target.device === 'MS') target.reduce()
      call.say(`${count} ${unit.toUpperCase()}(S) OF FILE ${from} COPIED TO FILE ${to.name}`)
    })
  },
}
