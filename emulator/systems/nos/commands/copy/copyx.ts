import { identifyRecord, RECORD_TYPES, type RecordType } from '../../binary/records'
import type { Piece } from '../../files/nosFile'
import type { Command, CommandEntry } from '../command'
import { choiceOf, fileNameOf, numberOf, positionalsOf } from '../parameters'
import { FILE_PARAMETERS, type FilePair, filePairOf, RecordCopier } from './copier'
import { countOf } from './extent'

/** Whether a record, known by its first words and its number from 1, is the last to copy. */
type IsLast = (start: Piece, number: number) => boolean

function lastRecordOf(text: string = '1'): IsLast {
  if (text === '00') return ({ words, mark }) => words.length === 0 && mark === 'EOR'
  if (/^\d+[BD]?$/.test(text)) {
    const count = countOf(text)
    return (_, number) => number === count
  }
  const slash = text.indexOf('/')
  const name = fileNameOf(text.slice(slash + 1))
  const type: RecordType | undefined =
    slash < 0 ? undefined : choiceOf(text.slice(0, slash), RECORD_TYPES)
  return ({ words }) => {
    const record = identifyRecord(words)
    return record.name === name && (type === undefined || record.type === type)
  }
}

function check(command: Command): { files: FilePair; isLast: IsLast; backspaced: string[] } {
  const [input, output, last, backspace] = positionalsOf(command, 4)
  const files = filePairOf(input, output)
  const choices = [[], [files.input], [files.output], [files.input, files.output]]
  const backspaced = choices[numberOf(backspace, { fallback: 0, most: choices.length - 1 })]
  return { files, isLast: lastRecordOf(last), backspaced }
}

export const copyx: CommandEntry = {
  name: 'COPYX',
  syntax: 'COPYX,in,out,x,b.',
  help: 'Copy records up to and including a given one, or an EOF',
  parameters: [
    ...FILE_PARAMETERS,
    { name: 'x', help: 'A count; 00 for the next empty record; or a name or type/name' },
    { name: 'b', help: 'Then backspace: 0 neither file, 1 the input, 2 the output, 3 both' },
  ],
  origin: 'reconstructed',
  check,
  async run(controlPoint, command) {
    const { files, isLast, backspaced } = check(command)
    const copier = new RecordCopier(controlPoint, files)
    let number = 0
    let isDone = false
    copier.onRecord = (start) => (isDone = isLast(start, ++number))
    while (!isDone) {
      const mark = await copier.copyRecord()
      if (mark === 'EOR') continue
      controlPoint.dayfile.message(`${mark} ENCOUNTERED.`)
      break
    }
    for (const name of new Set(backspaced)) {
      await controlPoint.files.find(name)?.file.skipBack(1, 'record')
    }
  },
}
